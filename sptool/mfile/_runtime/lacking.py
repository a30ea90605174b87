"""MATLAB's functions that sptool does not have, so that none of them is taken for a typo.

A name may stay here after the library has gained it: the library is asked first.
"""

from collections.abc import Iterable

from .._syntax.source import ScriptError

# What stays out on purpose, by its reason.
_OUT_OF_SCOPE = {
    "belongs to the Image Processing Toolbox": "imread imwrite imshow imnoise imresize imrotate "
    "imhist imfilter im2double im2bw im2gray im2uint8 rgb2gray mat2gray histeq edge medfilt2 "
    "fspecial imadjust imbinarize imcrop imdilate imerode imgaussfilt imfinfo imtool "
    "montage psnr ssim wiener2 blockproc bwlabel regionprops strel ind2rgb rgb2hsv rgb2ycbcr "
    "fwind1 fwind2 ftrans2 fsamp2 freqz2 deconvwnr radon iradon VideoReader VideoWriter",
    "belongs to Simulink": "sim simulink open_system close_system set_param get_param add_block",
    "needs hardware": "audiorecorder recordblocking getaudiodata wavrecord audiodevinfo serial "
    "serialport arduino daq webcam audioDeviceReader audioDeviceWriter",
    "belongs to the System objects and the old object interfaces": "dsp comm phased adaptfilt "
    "mfilt spectrum sigwin",
    "is an interactive tool": "fdatool filterDesigner filterBuilder sptool signalAnalyzer wintool "
    "sisotool ltiview ginput uigetfile uiputfile uigetdir uicontrol uifigure uimenu uitable uiwait "
    "uipanel guidata gui_mainfcn keyboard menu inputdlg questdlg listdlg waitforbuttonpress",
    "starts a process": "system dos unix perl python pyrun mex winopen",
    "deletes or moves files": "delete rmdir movefile recycle",
    "uses the network": "web webread webwrite websave urlread urlwrite ftp sendmail tcpclient",
    "needs a numeric class that sptool lacks": "fi fimath numerictype quantizer sparse gf gpuArray",
}
UNSUPPORTED = {name: reason for reason, names in _OUT_OF_SCOPE.items() for name in names.split()}

# Names from MATLAB's documentation, by product.
_PRODUCTS = {
    "MATLAB": """
accumarray acotd acoth acsc acscd acsch airy allfinite alpha animatedline anynan append
array2table asec asecd asech assignin audioinfo balance bandwidth bar3 barh base2dec beep
besselh besselk bessely beta betainc betaln bicg bitcmp blkdiag bounds boxchart brighten bsxfun
bvp4c calendar camlight cart2pol cart2sph categorical caxis cd cdf2rdf cell2struct cell2table
celldisp cellplot clabel clim colororder comet comet3 compan compass compose computer cond
condest containers contour contour3 contourf convhull convn copyfile copyobj corrcoef cotd count
cov cross cscd cummax cummin curl cylinder daspect date datenum datestr datetick datetime
datevec dblquad dbstack deblank dec2base dec2hex del2 delaunay diary dir discretize divergence
dlmwrite doc dsearchn duration edit eigs ellipj ellipsoid endsWith erase erfcinv erfcx errorbar
evalc evalin expint extractAfter extractBefore extractBetween ezcontour ezmesh ezplot ezplot3
ezpolar ezsurf factor fcontour feather feof fft2 fftn fgetl fgets fileparts fileread fill3
fillmissing filloutliers filter2 fimplicit findstr fmesh fminbnd fminsearch fplot fplot3 fread
freqspace frewind fscanf fseek fsurf ftell full functions funm fwrite fzero gallery gammainc
gammaln gco getenv getfield getframe gradient graph griddata griddedInterpolant gsvd h5read
hadamard heatmap hess hex2dec hex2num hilb histc histcounts histcounts2 histogram2 ifft2 ifftn
image importdata inline inpolygon inputname inputParser insertAfter insertBefore integral
integral2 integral3 interp2 interp3 interpft interpn intersect invhilb iscellstr isfile isfolder
ishandle iskeyword isletter islocalmax islocalmin ismissing isoutlier ispc isprime issorted
isspace isstrprop issymmetric isunix isvarname join jsondecode jsonencode lasterr lastwarn ldl
legendre light lighting linsolve logm lookfor ls lscov lsqminnorm lsqnonneg lsqr lu magic makima
mat2cell matches matfile maxk mesh meshc meshz mfilename mink mkdir mkpp mode movie movmad
movmax movmean movmedian movmin movprod movstd movsum movvar msgbox nargoutchk native2unicode
nonzeros normalize normest now nufft null num2hex ode113 ode15s ode23 ode23s ode45 odeget odeset
openfig optimget optimset orderfields orth pad pagemtimes parula pascal path pbaspect pchip
pcolor peaks perms pie pie3 plot3 plotmatrix plotyy pol2cart polar polaraxes polarhistogram
polarplot polarscatter polyarea polyeig polyint polyvalm ppval prctile primes profile psi
publish qr quad quad2d quadgk quadl quantile quiver quiver3 qz RandStream rats rcond readcell
readlines readtable reallog realpow realsqrt rectangle regexp regexpi regexprep regexptranslate
repelem replace rescale reverse ribbon rmmissing rmoutliers rmpath rmse rose rotate3d rref
scatter3 schur secd seconds setdiff setfield setxor shading shiftdim slice smoothdata sortrows
spdiags speye sph2cart sphere split splitlines spy sqrtm sscanf stackedplot startsWith stem3
strings strip strjust strlength strmatch strncmp strncmpi strread strsplit strtok struct2cell
struct2table structfun subspace surf surface surfc svd svds swapbytes sylvester symvar table
table2array tempdir tempname textread textscan timeit timer timeseries timetable triplequad
trisurf type unicode2native union uniquetol unmkpp validateattributes validatestring vander
vecnorm ver verLessThan version view waitbar waterfall weekday what which wilkinson writecell
writelines writetable xcov xlsfinfo xlsread xlswrite xtickformat ytickformat yyaxis zlabel zlim
zticks""",
    "the Signal Processing Toolbox": """
ac2poly ac2rc alignsignals arburg arcov armcov bandpower besselap bitrevorder cconv cell2sos
cfirpm cohere convmtx corrmtx csd cusum db2mag db2pow demod dftmtx digitrevorder dpss dtw
dutycycle edr emd enbw envspectrum eqtflength falltime fftfilt fillgaps filt2block findchangepts
finddelay findsignal firtype flattopwin freqzplot fsst fwht gauspuls gmonopuls hampel hht icceps
ifsst ifwht impzlength instbw instfreq iscola istft lar2rc lsf2poly mag2db meanfreq medfilt1
medfreq midcross modulate obw overshoot pburg pcov peak2peak peak2rms peig pentropy phasedelay
pkurtosis plomb pmcov pmtm pmusic poly2ac poly2lsf polyscale pow2db powerbw psd pspectrum
pulseperiod pulsewidth pulstran pyulear rc2ac rc2is rc2lar risetime rlevinson rooteig rootmusic
rssq schurrc seqperiod settlingtime sfdr shiftdata sinad slewrate snr sos2cell sos2ss
statelevels stft strips taylorwin tfe tfridge thd toi udecode uencode undershoot vco vmd wvd
xcorr2 xspectrogram""",
    "the DSP System Toolbox": """
ca2tf cl2tf cost designBandpassFIR designHighpassFIR designLowpassFIR designMultirateFIR firband
fircband firceqrip fireqint firgr firhalfband firlp2hp firlp2lp firlpnorm firminphase firnyquist
firpr2chfb iirlpnorm iirlpnormc iirpowcomp measure polyphase realizemdl tf2ca tf2cl""",
    "the Control System Toolbox": """
acker allmargin bandwidth bodemag bodeoptions bodeplot canon care ctrb d2c d2d damp dare dbode
dcgain dlqr dlsim dlyap evalfr feedback frd freqresp gensig gram initial iopzmap isproper kalman
lqr lsim lyap margin minreal ngrid nichols nyquist obsv ord2 order pade parallel pid pidtune
place poly2str pzplot rlocfind rlocus series sgrid sigma ss ssdata stepfun stepinfo stepplot
zgrid zpk zpkdata""",
    "the Symbolic Math Toolbox": """
assumptions charpoly children combine cosint equationsToMatrix
finverse has hessian horner isolate jacobian lambertw legendreP mapSymType poles polynomialDegree
quorem subexpr symmatrix symprod symType symunit vpaintegral""",
    "the Communications Toolbox": """
amdemod ammod berawgn bi2de bit2int biterr compand convenc de2bi dpcmdeco dpcmenco dpskdemod
dpskmod eyediagram fmdemod fmmod fskdemod fskmod int2bit intdump lloyds ofdmdemod ofdmmod
pamdemod pammod pmdemod pmmod poly2trellis pskdemod pskmod qamdemod qammod qfunc qfuncinv
quantiz randerr randint randsrc rcosflt rcosine rectpulse scatterplot ssbdemod ssbmod symerr
vec2mat vitdec""",
    "the Statistics and Machine Learning Toolbox": """
anova1 binopdf binornd boxplot cdf chi2cdf chi2inv corr crosstab datasample ecdf exprnd fitdist
fitlm geomean harmmean histfit iqr kmeans ksdensity kurtosis mad makedist moment mvnpdf mvnrnd
nanmax nanmean nanmin nanstd nansum normcdf norminv normpdf normrnd pca pdf pdist pdist2
poisspdf poissrnd random randsample range raylrnd regress skewness tabulate tcdf tinv ttest
ttest2 unidrnd unifrnd zscore""",
    "the Optimization Toolbox": "fgoalattain fmincon fminimax fminunc fsolve intlinprog linprog "
    "lsqcurvefit lsqlin lsqnonlin optimoptions quadprog",
    "the Curve Fitting Toolbox": "csaps fit fitoptions fittype smooth",
    "the Wavelet Toolbox": """
appcoef centfrq cwt ddencmp detcoef dwt dwt2 icwt idwt idwt2 imodwt modwt qmf scal2frq swt
thselect wavedec wavedec2 wavefun waverec waverec2 wden wdencmp wdenoise wfilters wkeep wnoise
wrcoef wthresh""",
    "the Audio Toolbox": """
designParamEQ detectSpeech hz2bark hz2mel lin2mu mel2hz melSpectrogram mfcc mu2lin octaveFilter
pinknoise pitch reverberator shiftPitch spectralCentroid stretchAudio sweeptone zerocrossrate""",
}


def unknown_name(name: str, known: Iterable[str]) -> ScriptError:
    if name in UNSUPPORTED:
        return ScriptError(f"'{name}' is not supported: it {UNSUPPORTED[name]}.")
    for product, names in _PRODUCTS.items():
        if name in names.split():
            return ScriptError(
                f"There is no variable '{name}', and sptool lacks the function of that name in "
                f"{product}.",
                "MATLAB:UndefinedFunction",
            )
    from difflib import get_close_matches

    by_lower_case = {each.lower(): each for each in known}
    near = get_close_matches(name.lower(), by_lower_case, 1, 0.7)
    advice = f" Did you mean '{by_lower_case[near[0]]}'?" if near else ""
    return ScriptError(
        f"Unrecognized function or variable '{name}'.{advice}", "MATLAB:UndefinedFunction"
    )
