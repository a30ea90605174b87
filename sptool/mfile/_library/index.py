"""The module of each builtin. Written by python -m tests.mfile.library.test_index."""

MODULES = {
    "algebra.decompositions": "balance cond eigs hess isdiag ishermitian issymmetric istril "
    "istriu ldl logm lu null orth pagemtimes pagetranspose polyvalm qr rcond rref schur sqrtm "
    "subspace svd svds",
    "algebra.equations": "linsolve lscov lsqminnorm lsqnonneg sylvester",
    "algebra.grids": "griddata griddedInterpolant interp2 interp3 interpn",
    "algebra.piecewise": "interpft makima mkpp pchip polyint ppval spline unmkpp",
    "algebra.sparse": "sparse spdiags speye",
    "files.audio": "audioinfo audioread audiowrite auread wavread wavwrite",
    "files.binary": "fread fwrite",
    "files.exporting": "writecell writematrix xlswrite",
    "files.folders": "cd copyfile dir fileparts isdir isfile isfolder ismac ispc isunix ls "
    "mfilename mkdir pathsep tempdir tempname",
    "files.importing": "importdata readcell readmatrix sheetnames xlsfinfo xlsread",
    "files.players": "audioplayer isplaying play playblocking resume sound soundsc stop wavplay",
    "files.streams": "fclose feof ferror fgetl fgets fopen fprintf frewind fscanf fseek ftell "
    "textscan",
    "files.tables": "csvread csvwrite dlmread dlmwrite",
    "files.texts": "diary fileread readlines textread type writelines",
    "files.variables": "load open save",
    "filters": "adaptfilt avgpower bin2num cascade convert copy ctf design designmethods dfilt "
    "digitalFilter dsp dspdata equiripple fdesign info kaiserwin msspectrum msspectrumopts "
    "num2bin psdopts quantize quantizer release reset spectrum",
    "graphics.everything": "addpoints alpha animatedline annotation area autumn axes axis "
    "axtoolbar bar barh beep bone box brighten brush camlight caxis cla clabel clearpoints clf "
    "clg clim close colorbar colordef colormap colororder comet comet3 commandwindow compass "
    "contour contour3 contourf cool copper cylinder daspect datacursormode datatip datetick "
    "delete doc drawnow edit errorbar errordlg exportgraphics ezcontour ezmesh ezplot ezplot3 "
    "ezpolar ezsurf fcontour feather figure fill filterAnalyzer fimplicit findall findobj flag "
    "fmesh fontname fontsize fplot fplot3 fpolarplot fsurf gca gcf gco get getframe getpoints "
    "gray grid groot gtext helpdlg hidden hist histogram hold hot hsv image imagesc isgraphics "
    "ishandle ishghandle ishold jet legend light lightangle lighting line lines linkaxes loglog "
    "material mesh meshc meshz movegui movie msgbox newplot nexttile orient pan parula patch "
    "pbaspect pcolor peaks pie pink plot plot3 plotedit plottools plotyy polar polaraxes "
    "polarhistogram polarplot polarscatter print prism quiver rectangle refresh rlim rose "
    "rotate3d rticklabels rticks saveas savefig scatter scatter3 semilogx semilogy set sgtitle "
    "shading shg snapnow sphere spinmap spring spy stairs stem stem3 subplot subtitle summer "
    "suptitle surf surface surfc surfl text thetalim thetaticklabels thetaticks tiledlayout title "
    "turbo uistack uiwait view waitbar waitfor warndlg waterfall white whitebg winter xlabel xlim "
    "xline xregion xtickangle xtickformat xticklabels xticks ylabel ylim yline yregion ytickangle "
    "ytickformat yticklabels yticks yyaxis zlabel zlim zoom ztickangle ztickformat zticklabels "
    "zticks",
    "language.applying": "arrayfun cellfun feval func2str",
    "language.clocks": "clock cputime etime",
    "language.containers": "cell cell2mat deal fieldnames isequal isfield ismember num2cell "
    "rmfield struct",
    "language.dialects": "columns fflush fputs inline postpad prepad print_usage printf puts rows "
    "stderr stdout verLessThan",
    "language.errors": "MException assert error getReport nargchk nargin narginchk nargout "
    "nargoutchk rethrow throw warning",
    "language.evaluation": "eval exit input pause quit str2func str2num tic timeit toc",
    "language.kinds": "class double isa iscell ischar isfloat islogical isnumeric isreal isstr "
    "isstring isstruct logical",
    "language.paths": "addpath filesep fullfile genpath pwd run",
    "language.workspace": "clc clear clearvars echo exist format help home more pkg who whos",
    "numbers.arranging": "allfinite anynan blkdiag bsxfun clip compan freqspace full hadamard "
    "hilb invhilb issparse magic pascal perms repelem shiftdim vander wilkinson",
    "numbers.arrays": "cat circshift flip flipdim fliplr flipud horzcat ind2sub ipermute iscolumn "
    "isempty ismatrix isrow isscalar isvector length ndims nnz numel padarray permute repmat "
    "reshape rot90 size squeeze sub2ind vertcat",
    "numbers.bits": "bitand bitcmp bitget bitor bitset bitshift bitxor",
    "numbers.creation": "Inf NaN diag eye false hankel inf kron linspace logspace meshgrid nan "
    "ndgrid ones toeplitz tril triu true zeros",
    "numbers.differences": "cumtrapz diff trapz",
    "numbers.elementary": "abs acos acosd acosh acot angle asin asind asinh atan atan2 atan2d "
    "atand atanh ceil complex conj cos cosd cosh cot coth csc csch deg2rad exp expm1 fix floor "
    "heaviside hypot i imag isfinite isinf isnan j log log10 log1p log2 mod nextpow2 nthroot pi "
    "pow2 rad2deg real rem round sec sech sign sin sind sinh sqrt tan tand tanh",
    "numbers.fitting": "interp1 polyder polyfit",
    "numbers.geometry": "cart2pol cart2sph cross del2 gradient inpolygon pdist pdist2 pol2cart "
    "polyarea sph2cart wrapTo180 wrapTo2Pi wrapTo360 wrapToPi",
    "numbers.higher": "acotd acoth acsc acscd acsch airy asec asecd asech besselh besselk bessely "
    "beta betainc betaincinv betaln cbrt cosint cotd cscd dawson ellipj erfcinv erfcx erfi expint "
    "factor fresnelc fresnels gammainc gammaincinv gammaln isprime legendre marcumq primes psi "
    "qfunc qfuncinv reallog realpow realsqrt secd",
    "numbers.integers": "cast eps flintmax idivide int16 int32 int64 int8 intmax intmin isinteger "
    "realmax realmin single typecast uint16 uint32 uint64 uint8",
    "numbers.linear_algebra": "chol det eig expm inv norm pinv rank trace",
    "numbers.operator_names": "and colon ctranspose eq ge gt ldivide le lt minus mldivide mpower "
    "mrdivide mtimes ne not or plus power rdivide times transpose uminus xor",
    "numbers.ordering": "find max median min sort unique",
    "numbers.planes": "convn dct2 dctmtx fft2 fftn filter2 idct2 ifft2 ifftn nufft xcorr2",
    "numbers.randomness": "awgn rand randi randn randperm rng wgn",
    "numbers.reductions": "all any cumprod cumsum dot mean prod rms std sum var",
    "numbers.sets": "intersect ismembertol issorted maxk mink nonzeros setdiff setxor sortrows "
    "union uniquetol",
    "numbers.special": "besseli besselj ellipke erf erfc erfinv factorial gamma gcd lcm nchoosek "
    "rat",
    "numbers.transforms": "conv2 delayseq fft fftshift ifft ifftshift phase unwrap",
    "records": "addOptional addParamValue addParameter addRequired array2table cell2struct "
    "cell2table celldisp containers date datenum datestr datetime datevec day days duration "
    "eomday getfield head height hour hours inputParser isKey isdatetime isduration isequaln "
    "istable jsondecode jsonencode keys mat2cell milliseconds minute minutes month now numfields "
    "orderfields parse readtable remove second seconds setfield struct2cell struct2table "
    "structfun table table2array table2cell table2struct tail validateattributes values weekday "
    "width writetable year",
    "signals.bands": "bandpower meanfreq medfreq obw powerbw",
    "signals.distortion": "sfdr sinad snr thd",
    "signals.equiripple": "firceqrip firhalfband firpr2chfb",
    "signals.measures": "alignsignals bitrevorder dsearchn enbw finddelay fwht gauspuls gmonopuls "
    "ifwht pulstran seqperiod wthresh",
    "signals.models": "ac2poly ac2rc arburg arcov armcov corrmtx lsf2poly pburg pcov pmcov "
    "poly2lsf pyulear",
    "signals.modulation": "amdemod ammod bi2de biterr compand de2bi fmdemod fmmod modulate "
    "qamdemod qammod quantiz rectpulse symerr",
    "signals.segments": "cohere csd istft psd stft tfe",
    "solvers.differential": "deval ode113 ode15s ode23 ode23s ode23t ode23tb ode45 ode78 ode89",
    "solvers.integrals": "dblquad integral integral2 integral3 quad quad2d quad8 quadgk quadl "
    "triplequad",
    "solvers.minima": "fminbnd fmincon fminimax fminsearch fminunc fsolve fzero lsqcurvefit "
    "lsqnonlin",
    "solvers.options": "odeget odeset optimget optimoptions optimset",
    "solvers.programmes": "intlinprog linprog lsqlin quadprog",
    "statistics.cleaning": "fillmissing filloutliers hampel islocalmax islocalmin ismissing "
    "isoutlier rmmissing rmoutliers",
    "statistics.counting": "accumarray discretize ecdf histc histcounts ksdensity tabulate",
    "statistics.distributions": "betacdf betainv betapdf betarnd binocdf binoinv binopdf binornd "
    "cdf chi2cdf chi2inv chi2pdf chi2rnd expcdf expinv exppdf exprnd fcdf finv fpdf frnd gamcdf "
    "gaminv gampdf gamrnd geocdf geoinv geopdf geornd icdf logncdf logninv lognpdf lognrnd mvnpdf "
    "mvnrnd normcdf norminv normpdf normrnd pdf poisscdf poissinv poisspdf poissrnd random "
    "randsample raylcdf raylinv raylpdf raylrnd tcdf tinv tpdf trnd unidcdf unidinv unidpdf "
    "unidrnd unifcdf unifinv unifpdf unifrnd wblcdf wblinv wblpdf wblrnd",
    "statistics.moving": "movmad movmax movmean movmedian movmin movprod movstd movsum movvar "
    "smooth smoothdata",
    "statistics.relations": "corr corr2 corrcoef cov regress",
    "statistics.summaries": "bounds cummax cummin geomean harmmean immse iqr kurtosis mad meansq "
    "mode moment nanmax nanmean nanmedian nanmin nanstd nansum nanvar normalize peak2peak "
    "peak2rms prctile quantile range rescale rmse rssq skewness sumsq vecnorm zscore",
    "symbolic": "assume assumeAlso chebyshevT chebyshevU coeffs collect digits dirac dsolve "
    "expand findsym formula fourier ifourier ilaplace in int isAlways iztrans kroneckerDelta "
    "laplace latex lhs limit matlabFunction numden partfrac piecewise poly2sym pretty "
    "rectangularPulse rewrite rhs simple simplify simplifyFraction sinint solve str2sym subs sym "
    "sym2poly symfun sympref syms symsum symvar taylor triangularPulse vpa vpasolve ztrans",
    "systems": "acker bandwidth bode bodemag bodeoptions bodeplot c2d c2dOptions c2dm cloop ctrb "
    "d2c d2cOptions d2cm d2d d2dOptions damp dbode dcgain dimpulse dlqr dlsim dlyap dstep evalfr "
    "feedback filt freqresp gensig getoptions impulse impulseplot initial initialplot iopzmap "
    "iopzplot isct isdt isproper lqr lsim lsimplot lyap margin minreal nichols nicholsplot "
    "nyquist nyquistoptions nyquistplot obsv ord2 order pade parallel place pole poly2str "
    "printsys pzmap pzoptions pzplot rlocus rlocusplot series setoptions sgrid ss ssdata step "
    "stepfun stepinfo stepplot tf tfdata timeoptions tzero zero zgrid zpk zpkdata",
    "text.asking": "count endsWith findstr isStringScalar iscellstr iskeyword isletter isspace "
    "isstrprop isvarname matches startsWith strlength strmatch strncmp strncmpi validatestring",
    "text.bases": "base2dec dec2base dec2hex hex2dec hex2num native2unicode num2hex rats "
    "unicode2native",
    "text.numerals": "bin2dec dec2bin int2str mat2str num2str str2double",
    "text.patterns": "regexp regexpi regexprep regexptranslate",
    "text.pieces": "append compose convertCharsToStrings convertStringsToChars deblank erase "
    "extractAfter extractBefore extractBetween insertAfter insertBefore join pad replace reverse "
    "split splitlines strings strip strjust strsplit strtok",
    "text.printing": "disp display sprintf",
    "text.scanning": "sscanf strread",
    "text.searching": "contains strcmp strcmpi strfind strrep",
    "text.strings": "blanks cellstr char lower newline strcat string strjoin strtrim strvcat upper",
    "toolbox": "window",
    "wavelets.continuous": "centfrq cwt scal2frq wavefun",
    "wavelets.denoising": "thselect wden wdenoise wnoise wnoisest wthcoef",
    "wavelets.discrete": "appcoef detcoef dwt dwtmode idwt wavedec waverec wfilters wkeep wkeep1 "
    "wmaxlev wrcoef",
}
