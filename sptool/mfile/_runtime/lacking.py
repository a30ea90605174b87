"""MATLAB's functions that sptool does not have, so that none of them is taken for a typo."""

from collections.abc import Iterable

from .._syntax.source import ScriptError

# What stays out on purpose, by its reason.
_OUT_OF_SCOPE = {
    "belongs to the Image Processing Toolbox": "mean2 std2 graythresh imcomplement rgb2ind bwmorph "
    "imread imwrite imshow imnoise imresize imrotate "
    "imhist imfilter im2double im2bw im2gray im2uint8 rgb2gray mat2gray histeq edge medfilt2 "
    "fspecial imadjust imbinarize imcrop imdilate imerode imgaussfilt imfinfo imtool "
    "montage psnr ssim wiener2 blockproc bwlabel regionprops strel ind2rgb rgb2hsv rgb2ycbcr "
    "fwind1 fwind2 ftrans2 fsamp2 freqz2 deconvwnr radon iradon VideoReader VideoWriter",
    "belongs to Simulink": "sim simulink open_system close_system set_param get_param add_block",
    "needs hardware": "audiorecorder recordblocking getaudiodata wavrecord audiodevinfo serial "
    "serialport arduino daq webcam audioDeviceReader audioDeviceWriter",
    "belongs to the System objects and the old object interfaces": "comm phased mfilt sigwin",
    "is an interactive tool": "fdatool filterDesigner filterBuilder sptool signalAnalyzer wintool "
    "sisotool ltiview ginput uigetfile uiputfile uigetdir uicontrol uifigure uimenu uitable "
    "uipanel guidata gui_mainfcn keyboard menu inputdlg questdlg listdlg waitforbuttonpress",
    "starts a process": "system dos unix perl python pyrun mex winopen",
    "deletes or moves files": "delete rmdir movefile recycle",
    "uses the network": "web webread webwrite websave urlread urlwrite ftp sendmail tcpclient",
    "needs a numeric class that sptool lacks": "fi fimath numerictype gf gpuArray",
}
UNSUPPORTED = {name: reason for reason, names in _OUT_OF_SCOPE.items() for name in names.split()}

# Names from MATLAB's documentation, by product.
_PRODUCTS = {
    "MATLAB": """
allchild ancestor assignin bar3 bicg boolean boxchart bvp4c calendar categorical cdf2rdf
cellplot colorcube computer condest contrast convhull copyobj curl dbclear dbstack dbstop
delaunay divergence ellipsoid evalc evalin fill3 flops functions funm gallery getappdata getenv
graph gsvd h5read heatmap hgload hgsave histcounts2 histogram2 inputname isappdata javachk
lasterr lastwarn lookfor lsqr matfile mlock mpoles normest openfig pack path pie3 plotmatrix
polyeig profile publish quiver3 qz RandStream rehash rgbplot ribbon rmappdata rmpath
scatteredInterpolant setappdata setstr slice stackedplot swapbytes texlabel throwAsCaller timer
timeseries timetable trisurf ver version what which xscale yscale""",
    "the Signal Processing Toolbox": """
addfilter cell2sos cfirpm cusum demod digitrevorder dpss dtw dutycycle edr emd envspectrum
falltime fillgaps filt2block findchangepts findsignal freqzplot fsst hht icceps ifsst instbw
instfreq iscola lar2rc midcross overshoot peig pentropy pkurtosis plomb pmtm pmusic poly2ac
polyscale pspectrum pulseperiod pulsewidth rc2ac rc2is rc2lar risetime rlevinson rooteig
rootmusic schurrc setfilter settlingtime shiftdata slewrate sos2cell statelevels strips
taylorwin tfridge toi udecode uencode undershoot vco vmd wvd xspectrogram""",
    "the DSP System Toolbox": """
ca2tf cl2tf cost designBandpassFIR designHighpassFIR designLowpassFIR designMultirateFIR
firband fircband fireqint firgr firlp2hp firlp2lp firlpnorm firminphase firnyquist iirlpnorm
iirlpnormc iirpowcomp measure polyphase realizemdl tf2ca tf2cl""",
    "the Control System Toolbox": """
allmargin canon care dare frd gram kalman ngrid pid pidtune rlocfind sigma""",
    "the Symbolic Math Toolbox": """
assumptions charpoly children combine equationsToMatrix finverse has hessian horner isolate
jacobian lambertw legendreP mapSymType poles polynomialDegree quorem subexpr symmatrix symprod
symType symunit vpaintegral""",
    "the Communications Toolbox": """
berawgn bit2int convenc dpcmdeco dpcmenco dpskdemod dpskmod eyediagram fskdemod fskmod int2bit
intdump lloyds ofdmdemod ofdmmod pamdemod pammod pmdemod pmmod poly2trellis pskdemod pskmod
randerr randint randsrc rcosflt rcosine scatterplot ssbdemod ssbmod vec2mat vitdec""",
    "the Statistics and Machine Learning Toolbox": """
anova1 boxplot crosstab datasample fitdist fitlm gname histfit kmeans knnsearch lsline makedist
pca refline ttest ttest2""",
    "the Deep Learning Toolbox": "mae mapminmax minmax mse quant",
    "the Econometrics Toolbox": "arima autocorr crosscorr parcorr",
    "the Fixed-Point Designer": "bitsll bitsra bitsrl sfi ufi",
    "the Instrument Control Toolbox": "tcpip udp visa",
    "the Optimization Toolbox": "fgoalattain",
    "the Curve Fitting Toolbox": "cscvn csaps fit fitoptions fittype",
    "the Wavelet Toolbox": """
cwtfilterbank ddencmp dwt2 icwt idwt2 imodwt iswt modwt qmf swt upcoef wavedec2 waverec2
wdencmp wenergy wpdec wscalogram""",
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
