/**
 * These small drawings each show a few features. They use bright colours on no background, so that the reader has no
 * reason to change a colour for the black tube.
 */
export const svg = (body, attributes = 'viewBox="0 0 100 100"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${attributes}>${body}</svg>`;

/** Puts each piece of markup in its own 20 by 20 cell of a grid. */
const cells = (pieces) =>
  pieces.map((piece, n) => `<g transform="translate(${25 * (n % 4) + 2} ${25 * (n >> 2) + 2})">${piece}</g>`).join('');
const square = (attributes = '') => `<rect width="20" height="20" ${attributes}/>`;
const inTeal = (body, css = '') => svg(`<style>${css}</style><g fill="teal">${body}</g>`);
const squares = (attributeLists, css = '', definitions = '') =>
  inTeal(definitions + cells(attributeLists.map(square)), css);
const styles = (list, css = '') =>
  squares(
    list.map((style) => `fill="gold" style="${style}"`),
    css,
  );
const fills = (colours) => styles(colours.map((colour) => `color:#c4f;fill:${colour}`));
const classes = (css, names = 'abcdefghijkl') =>
  squares(
    [...names].map((name) => `class="${name}" id="${name}${name}"`),
    css,
  );
const flags = (attributeLists, css = '') =>
  inTeal(cells(attributeLists.map((list) => `<path d="M2 2h14l-9 6v9H2z" ${list}/>`)), css);
const lines = (body) => svg(`<g fill="none" stroke="teal" stroke-width="5">${body}</g>`);
const FLAG = '<path d="M20 10H80L40 40V80H20z" fill="teal"/>';
const RED_PAGE = '<rect x="5" y="5" width="90" height="90" fill="#e03020"';
const masked = (mask, content) => svg(`<mask id="m" ${mask}>${content}</mask>${RED_PAGE} mask="url(#m)"/>`);
const clipped = (clip, content, more = '') =>
  svg(`${more}<clipPath id="c" ${clip}>${content}</clipPath>${RED_PAGE} clip-path="url(#c)"/>`);
const DISC = '<circle cx="50" cy="50" r="35"';
const arrows = (orient, body) =>
  svg(`<marker id="m" viewBox="0 0 10 10" refX="2" refY="5" markerWidth="5" markerHeight="5" orient="${orient}">
    <path d="M0 1L10 5L0 9z" fill="gold"/></marker><g fill="none" stroke="teal" stroke-width="3" style="marker:url(#m)">${body}</g>`);
const patterned = (attributes, content, use = `${DISC} fill="url(#p)"/>`) =>
  svg(`<pattern id="p" ${attributes}>${content}</pattern>${use}`);

/** These must match Chromium's picture, and get no warning. */
export const EXACT = {
  'old colour forms': fills([
    '#f80',
    '#F80C',
    '#20a040',
    'RebeccaPurple',
    'rgb(90%,20%,10%)',
    'rgba(0,200,255,.8)',
    'hsl(200,80%,50%)',
    'hsla(.3turn,80%,50%,80%)',
    'rgb(300,-4,20.5)',
    'currentColor',
    'transparent',
    'rgb( 200 , 0 , 0 )',
  ]),
  'modern colour forms': fills([
    'rgb(200 40 90 / 80%)',
    'hsl(40deg 90 50)',
    'hwb(120 10% 10%)',
    'lab(60 50 30)',
    'lch(60 50 250)',
    'oklab(.7 -.1 .1)',
    'oklch(70% .15 30)',
    'color(display-p3 .8784 .1882 .1255)',
    'color(srgb-linear .8 .2 0)',
    'color(rec2020 .3 .6 .7)',
    'color(xyz .3 .2 .5)',
    'color(a98-rgb .8 .5 .1)',
    'color(prophoto-rgb .6 .4 .2)',
    'rgb(none 200 calc(50 * 2))',
    'light-dark(red, blue)',
    'color(display-p3 0 1 0)',
  ]),
  'mixed colours': fills([
    'color-mix(in srgb, red, blue)',
    'color-mix(in oklab, red 30%, yellow)',
    'color-mix(in oklch, 20% gold, teal)',
    'color-mix(in hsl, red, lime 25%)',
    'color-mix(in srgb, currentColor 80%, transparent)',
    'color-mix(in srgb, red 40%, yellow 40%)',
  ]),
  'invalid colours give way': fills([
    'null',
    'undefined',
    'f00',
    '#ff',
    '#ff000',
    'rgb(1,2)',
    'rgb(200,50%,0)',
    'rgb(',
    'nonsense(1)',
    '',
    'constructor',
    'color(--hsv 0 1 1)',
    'url(#none) red',
    'url(#none)',
    'NONE',
    '#f00 icc-color(a, 1)',
  ]),
  'invalid attributes give way': squares([
    'stroke="null" stroke-width="8"',
    'fill="null"',
    'fill=""',
    'opacity="x"',
    'stroke="red" stroke-width="-4"',
    'stroke="red" stroke-width="4 px"',
    'display="nothing"',
    'visibility="no"',
    'fill="red !important"',
    'fill=" RED "',
    'rx="-3" ry="8"',
    'x="a"',
    'fill="red;"',
    'display="NONE"',
  ]),
  'global keywords': inTeal(
    `<g stroke="red" stroke-width="3" color="lime">${cells(['fill:inherit', 'fill:unset', 'stroke:initial', 'fill:revert', 'stroke-width:initial', 'color:currentColor;fill:currentColor', 'fill:revert-layer'].map((style) => square(`fill="gold" style="${style}"`)))}</g>`,
  ),
  variables: styles(
    [
      'fill:var(--b)',
      'fill:var(--none, var(--a))',
      'fill:var(--none)',
      'fill:var(--A)',
      'fill:rgb(var(--n) 0 var(--n))',
      '--a:lime;fill:var(--b)',
      '--p:var(--q);--q:var(--p,lime);fill:var(--q,blue)',
      'fill:var(--n)',
      'width:calc(var(--w) * 2)',
      '--a:initial;fill:var(--a,lime)',
      'fill:VAR( --a )',
      'fill:var(--none,rgb(0,99,255))',
    ],
    ':root{--a:#e03020;--A:#08f;--b:var(--a);--n:200;--w:5px}',
  ),
  'variables in attributes': squares(
    ['fill="var(--a)"', 'fill="var(--none, red)"', 'stroke="red" stroke-width="var(--w)"'],
    'svg{--a:gold;--w:4px}',
  ),
  'CSS syntax': classes(
    `/* } */ .a{content:"};";fill:red} .b{fill:red!important;fill:blue} .c{FILL:Red} .d{;;fill:/**/red;} .e{fill red;fill:lime} .f,,.g{fill:red} .h{background:url(data:a;b);fill:red} .i{fill:red ! IMPORTANT} #ii{fill:blue} .\\6a {fill:red} .k{fill:red !no} .l{fill:red`,
  ),
  selectors: classes(
    'g:first-child>rect{fill:red} g:nth-child(2)+g rect{fill:lime} [class^=d]{fill:blue} rect:is(.e,#x){fill:gold} .e.e{fill:red} :where(#ff){fill:red} .f{fill:blue} .g:not(.a){fill:red} g:has(>.h){fill:lime} .i:hover,.i:focus{fill:red} .j::before,.k{fill:red} [id="ll"]{fill:red} .l{fill:blue} RECT{fill:red}',
  ),
  'at-rules': classes(
    '@charset "utf-8"; @font-face{font-family:a;src:local(a)} @keyframes k{to{fill:red}} @media screen{.a{fill:red}} @media print{.b{fill:red}} @media (prefers-color-scheme:dark){.c{fill:red}} @media not print{.d{fill:red}} @supports (fill:oklch(0 0 0)){.e{fill:red}} @supports not (fill:red){.f{fill:red}} @layer p,q; @layer q{.g{fill:red}} @layer p{#gg{fill:blue} #hh{fill:blue} .i{fill:blue!important}} .h{fill:red} .i{fill:red!important} @media (min-width:9px){.none{fill:red}}',
  ),
  'nested rules': classes(
    'g{.a{fill:red} &amp; .b{fill:lime} rect:is(.c){fill:blue} >.d,.e{fill:gold}} .f{&amp;.f{fill:red} stroke:gold} .g{@media screen{fill:red}} .h{g &amp;{fill:red}}',
  ),
  'several sheets': svg(
    `<style>rect{fill:teal</style><style media="print">rect{fill:red}</style><style type="text/x">rect{fill:red}</style><style><![CDATA[.a{fill:gold}]]></style>${cells([square(), square('class="a"')])}`,
  ),
  'CSS geometry': inTeal(
    '<circle cx="20" cy="20"/><ellipse/><rect width="5" height="5"/><path d="M0 0h9v9z"/>',
    'circle{r:15px} ellipse{cx:70%;cy:20px;rx:25px;ry:12px} rect{x:5px;y:50px;width:40px;height:30%;rx:9px} path{d:path("M55 50h40l-20 40z")}',
  ),
  lengths: styles([
    'width:10',
    'x:3',
    'width:1em',
    'font-size:5px;width:2em',
    'width:.5rem',
    'width:calc(25% - 15px)',
    'width:min(9px,50%)',
    'width:clamp(8px,1px,20px)',
    'height:3mm',
    'width:auto',
    'font:bold 6px/2 serif;width:2em',
    'font-size:x-small;width:1em',
    'font-size:50%;width:1em',
    'font-size:5;width:2em',
    'width:calc((1px + 2px)*3)',
  ]),
  'an inherited em keeps its size': lines(
    '<g font-size="4" stroke-width="2em"><path font-size="20" d="M10 50H90"/></g>',
  ),
  'a size and a view box': svg(
    FLAG,
    'width="4cm" height="2cm" viewBox="10 0 80 80" preserveAspectRatio="xMaxYMin slice"',
  ),
  'a turned root': svg(
    `${FLAG}<rect x="90" width="60" height="40" fill="red"/>`,
    'width="200" height="200" viewBox="0 0 100 100" style="transform:translate(10px,5%) rotate(30deg) scale(.6)"',
  ),
  'a root with an opacity': svg(FLAG, 'viewBox="0 0 100 100" opacity=".6"'),
  'a clipped root': svg(
    `<clipPath id="c">${DISC}/></clipPath>${RED_PAGE}/>`,
    'width="200" height="200" viewBox="0 0 100 100" clip-path="url(#c)"',
  ),
  'a background': svg(FLAG, 'viewBox="0 0 100 100" style="background:rgb(150, 20, 60) none"'),
  'transform attributes': flags(
    [
      'rotate(90 10 10)',
      'scale(.5,1)translate(9)',
      'skewX(20)',
      'skewY(20)',
      'matrix(0 1 1 0 0 0)',
      'translate(5-2)',
      'scale(.5) nonsense(1)',
      'rotate(30 1)',
      'scale(.5), rotate(9)',
      'translate(5px,5px)',
      'rotate(20deg)',
      'SCALE(.5)',
      'scale(.5',
      'translateX(5)',
      'scale (.5)',
    ].map((list) => `transform="${list}"`),
  ),
  'transform properties': flags(
    [
      'transform:rotate(.05turn)',
      'transform:rotate(20)',
      'transform:translate(5,5)',
      'transform:translate(5%,.2em)',
      'transform:skew(20deg,5deg)',
      'transform:scale(50%)',
      'transform:translate3d(5px,0,0)',
      'translate:6px 2px;rotate:10deg;scale:.6 1',
      'transform:none',
      'transform:scale(-1,1);transform-box:fill-box;transform-origin:center',
      'rotate:20deg;transform-box:fill-box;transform-origin:bottom left',
      'transform:scale(.5);transform-origin:20px 10%',
      'transform:scale(.5);transform-box:fill-box;transform-origin:right',
    ].map((style) => `transform="scale(.8)" style="${style}"`),
  ),
  'a group turned in its own box': svg(
    '<g style="transform-box:fill-box;transform-origin:center;rotate:90deg" fill="teal"><path d="M20 40C20 0 70 0 70 40z"/><rect x="20" y="50" width="20" height="20"/></g>',
  ),
  'path lengths': lines(
    `${DISC} pathLength="100" stroke-dasharray="75 25"/><path d="M30 40h40m-40 20h40" pathLength="1" stroke-dasharray=".2 .1" stroke-dashoffset=".05"/><rect x="4" y="4" width="92" height="92" rx="9" pathLength="8" stroke-dasharray="1"/>`,
  ),
  dashes: lines(
    '<rect x="10" y="10" width="30" height="30" stroke-dasharray="20 10" stroke-dashoffset="10"/><path d="M10 55H93" stroke-dasharray="0 10" stroke-linecap="round"/><path d="M10 70H90" stroke-dasharray="9,3 , 5" stroke-dashoffset="-4"/><path d="M10 85H90" stroke-dasharray="10% 10%" stroke-dashoffset="10" stroke-linecap="square"/><path d="M55 10H90" stroke-dasharray="5 -1"/><rect x="55" y="20" width="30" height="20" stroke-dasharray="500"/>',
  ),
  'joins and caps': lines(
    cells(
      [
        'stroke-linejoin="round"',
        'stroke-linejoin="bevel"',
        'stroke-miterlimit="1.5"',
        'stroke-linecap="square"',
        'stroke-linejoin="arcs"',
        'stroke-miterlimit=".5"',
      ]
        .map((list) => `<path d="M3 19L10 5L17 19" ${list}/>`)
        .concat(
          '<path d="M9 9z" stroke-linecap="round"/>',
          '<path d="M9 9h0" stroke-linecap="square"/>',
          '<path d="M9 9z"/>',
          '<path d="M2 2h2v9" transform="scale(6 2)" vector-effect="non-scaling-stroke"/>',
        ),
    ),
  ),
  paths: inTeal(
    '<path d="M10 30q10-30 20 0t20 0c0-30 20-30 20 0s20 20 20 0V45H10z"/><path d="M25 52l12 40-32-25h40l-32 25z" fill-rule="evenodd"/><path d="M55 70a20 12 30 1110 15z"/>',
  ),
  'paint order': arrows(
    'auto',
    '<path d="M20 20H80V45z" fill="red" paint-order="markers stroke"/><path d="M20 60H80V85z" fill="red" paint-order="stroke"/>',
  ),
  'markers on arcs and closed paths': arrows(
    'auto',
    '<path d="M15 40A25 25 0 0 1 65 40L85 20"/><polygon points="20,60 80,60 50,85"/>',
  ),
  'reversed markers': arrows(
    'auto-start-reverse',
    '<line x1="20" y1="20" x2="80" y2="30"/><path d="M20 50h30m10 10v20"/><rect x="10" y="70" width="20" height="20"/>',
  ),
  'markers at an angle': arrows('.25turn', '<polyline points="20,20 50,60 80,20"/>'),
  'context paints': svg(
    '<marker id="m" overflow="visible"><circle r="2" fill="context-stroke"/></marker><path d="M20 20H80" stroke="red" stroke-width="4" marker-end="url(#m)"/><defs><rect id="r" width="30" height="30" fill="context-stroke" stroke="context-fill"/></defs><use href="#r" x="20" y="50" fill="gold" stroke="teal" stroke-width="6"/>',
  ),
  'use and symbol': inTeal(
    '<symbol id="s" viewBox="0 0 10 10"><circle cx="5" cy="5" r="6"/></symbol><defs><rect id="é" width="9" height="9"/></defs><use href="#s" width="40" height="30"/><use xlink:href="#s" href="#%C3%A9" x="60" y="9" fill="red"/><use href="#none"/><use id="u" href="#u"/><svg x="10" y="50" width="30" height="40" viewBox="0 0 9 9" preserveAspectRatio="none"><circle r="10"/></svg><svg viewBox="0 0 0 9"><circle r="99"/></svg><clipPath id="c"><rect width="20" height="15"/></clipPath><use href="#s" x="60" y="60" width="30" height="30" clip-path="url(#c)"/>',
  ),
  'hidden things': inTeal(
    `${cells([square(), `<g visibility="hidden">${square('visibility="visible"')}</g>`, `<g display="none">${square('display="inline"')}</g>`, square('opacity="0" filter="blur(2px)"'), square('systemLanguage="zu"'), square('requiredExtensions="x"'), `<unknown>${square()}</unknown>`, square('filter="url(#none)"'), square('clip-path="url(#none)"'), square('mask="url(#none)"')])}<defs><image href="a.png"/></defs><image href="a.png" x="500" width="9" height="9"/><text display="none">a</text><foreignObject width="9" height="9"/><script/>`,
  ),
  switches: inTeal(
    cells([
      `<switch><foreignObject requiredExtensions="http://ns.adobe.com/AdobeIllustrator/10.0/" width="1" height="1">a</foreignObject>${square()}</switch>`,
      `<switch>${square('systemLanguage="zu" fill="red"')}${square()}</switch>`,
      `<switch>${square('requiredFeatures="x"')}${square('fill="red"')}</switch>`,
      `<switch>${square('display="none"')}${square()}</switch>`,
    ]),
  ),
  'flat gradients': squares(
    ['fill="url(#a)"', 'fill="url(#b)"', 'fill="url(#c)"', 'fill="url(#d) red"', `fill="url( '#e' )"`],
    'svg{color:#e03020;--v:gold} .s{stop-color:var(--v)}',
    '<linearGradient id="a"><stop stop-color="currentColor"/></linearGradient><radialGradient id="b" href="#a"/><linearGradient id="c"><stop class="s"/><stop class="s" offset="1"/></linearGradient><linearGradient id="d"/><linearGradient id="e" stop-color="lime"><stop stop-color="inherit" stop-opacity=".7"/></linearGradient><path d="M5 80H95" stroke="url(#a)" stroke-width="9"/>',
  ),
  'transparency over one colour': svg(
    `${RED_PAGE}/><circle cx="25" cy="25" r="15" fill="#0ff" opacity=".5"/><g opacity=".5"><rect x="50" y="10" width="40" height="40" fill="blue"/><circle cx="60" cy="45" r="14" fill="lime"/></g><rect x="15" y="65" width="30" height="20" fill="gold" stroke="blue" stroke-width="8" opacity="60%"/>`,
  ),
  'a clip of several shapes': clipped(
    'transform="rotate(10)"',
    '<rect x="20" width="30" height="30"/><path d="M40 20v30h30V20z"/><path d="M20 55h30v30H20zm8 8h14v14H28z" clip-rule="evenodd"/><g><rect width="99" height="99"/></g><rect width="99" height="99" visibility="hidden"/>',
  ),
  'a clip in the bounding box': clipped('clipPathUnits="objectBoundingBox"', '<circle cx=".5" cy=".3" r=".3"/>'),
  'a clipped clip': clipped(
    'clip-path="url(#top)"',
    `${DISC} clip-path="url(#left)"/>`,
    '<clipPath id="top"><rect width="99" height="60"/></clipPath><clipPath id="left"><rect width="60" height="99"/></clipPath>',
  ),
  'a mask with holes': masked(
    '',
    `<rect width="99" height="99" fill="#fff"/>${DISC}/><path d="M30 50H70" stroke="#fff" stroke-width="9"/>`,
  ),
  'a grey mask': masked('', `${DISC} fill="#C4C4C4"/>`),
  'a mask in linear light': masked('color-interpolation="linearRGB"', `${DISC} fill="#C4C4C4"/>`),
  'a mask with an area': masked(
    'x=".2" width=".4" maskContentUnits="objectBoundingBox"',
    '<circle cx=".5" cy=".5" r=".5" fill="#fff"/>',
  ),
  'a mask in user space': masked('maskUnits="userSpaceOnUse" y="40" height="30"', `${DISC} fill="#fff"/>`),
  'selectors inside a use': inTeal(
    '<defs><rect id="r" width="40" height="40"/><g id="g"><circle r="20"/></g></defs><use href="#r"/><use href="#g" style="x:60px;y:60px"/>',
    'defs rect,rect:root{fill:red} #g circle{fill:gold} svg circle{stroke:red;stroke-width:9}',
  ),
  'wide strokes on curves': lines(
    '<path d="M10 45C55 0 10 0 55 45" stroke-width="12"/><circle cx="60" cy="60" r="17" stroke-width="34" stroke-dasharray="40 200"/>',
  ),
  'markers on moves': arrows(
    '0',
    '<path d="M9 9M30 30h20M70 70"/><path d="M5 25h10" transform="scale(2)" stroke-width="6" vector-effect="non-scaling-stroke"/>',
  ),
  'an empty pattern and a hidden one': squares(
    ['fill="url(#a) gold"', 'fill="url(#b) gold"'],
    '',
    `<pattern id="a"/><g display="none"><pattern id="b" width="1" height="1">${square()}</pattern></g>`,
  ),
  'a pattern': patterned(
    'width="20" height="20" x="3" patternUnits="userSpaceOnUse" patternTransform="rotate(30)"',
    '<rect width="30" height="9" fill="teal"/>',
  ),
  'a pattern in the bounding box': patterned(
    'width=".25" height="50%" viewBox="0 0 2 2"',
    '<circle cx="1" cy="1" r=".8" fill="gold"/>',
  ),
  'a borrowed pattern on a stroke': patterned(
    'width="20" height="20" patternUnits="userSpaceOnUse"',
    '<rect width="10" height="20" fill="gold"/>',
    `<pattern id="q" href="#p" patternTransform="scale(.7)"/>${DISC} fill="none" stroke="url(#q)" stroke-width="16"/>`,
  ),
};

/** Each of these was once drawn as it would be after the replacement that follows it. */
export const FAULTS = {
  'a stroke of "null"': [
    svg('<rect stroke="null" stroke-width="12" x="20" y="20" width="60" height="60" fill="#e03020"/>'),
    'null',
    'white',
  ],
  'a wide-gamut colour': [
    svg(`${DISC} style="fill:#E03020;fill:color(display-p3 0.8784 0.1882 0.1255)"/>`),
    /color\(.*?\)/,
    'white',
  ],
  'a variable in a variable': [
    svg(`<style>:root{--red:#e03020;--main:var(--red)}</style>${DISC} style="fill:var(--main)"/>`),
    'var(--main)',
    'white',
  ],
  'a stop in the current colour': [
    svg(
      `<linearGradient id="a" color="#e03020"><stop stop-color="currentColor"/></linearGradient>${DISC} fill="url(#a)"/>`,
    ),
    'currentColor',
    'white',
  ],
  'a radius in CSS': [inTeal(`${FLAG}<circle cx="50" cy="50"/>`, 'circle{r:30px}'), 'r:30px', ''],
  'a mirrored root': [
    svg('<path d="M20 10H180L100 90z" fill="teal"/>', 'viewBox="0 0 200 100" transform="scale(1,-1)"'),
    '1,-1',
    '1',
  ],
  'a path length': [lines(`${DISC} pathLength="100" stroke-dasharray="75 25"/>`), 'pathLength="100"', ''],
  'an alpha mask': [masked('style="mask-type:alpha"', `${DISC} fill="#D9D9D9"/>`), 'mask="url(#m)"', ''],
};

const words = (body) => svg(`<g font-size="12" font-family="monospace" fill="gold">${body}</g>`);

/** These must have their letters where Chromium has them. Monospace fonts have nearly the same widths everywhere. */
export const TEXT = {
  'a position for each character': words(
    '<text x="6 46 86" y="30">012</text><text x="10" y="60 75 90" dx="0 20 20">345</text>',
  ),
  anchors: words(
    '<text x="50" y="20" text-anchor="middle">\n  0123 </text><text x="90" y="50" text-anchor="end">45<tspan dy="20">67</tspan></text><text x="50" y="95" direction="rtl">8989</text>',
  ),
  spacing: words(
    '<text x="5" y="20" letter-spacing="20">012</text><text x="5" y="50" word-spacing="40">34 56</text><text x="5" y="80" textLength="90">789</text>',
  ),
  'kept spaces': words('<text x="5" y="30" xml:space="preserve">0        1</text><text x="5" y="70">2        3</text>'),
  baselines: words(
    '<text x="5" y="30" font-size="20" dominant-baseline="hanging">01</text><text x="55" y="60">2<tspan baseline-shift="20">34</tspan></text>',
  ),
  'text along a path': words(
    '<path id="p" d="M10 80C10 10 90 10 90 80" fill="none"/><text><textPath href="#p" startOffset="50%" text-anchor="middle">0123456789</textPath></text>',
  ),
  'clipped text': words(
    '<clipPath id="c"><rect width="40" height="99"/></clipPath><text x="5" y="50" clip-path="url(#c)">01234567890</text>',
  ),
};

const SHADES = '<linearGradient id="g"><stop stop-color="red"/><stop offset="1" stop-color="white"/></linearGradient>';

/** These must differ from Chromium's picture, and get the warning. */
export const WARNED = {
  'a gradient': svg(`${SHADES}${DISC} fill="url(#g)"/>`),
  'a filter': svg(`${DISC} fill="teal" filter="blur(4px)"/>`),
  'a blend mode': svg(`${FLAG}${DISC} fill="red" style="mix-blend-mode:screen"/>`),
  transparency: svg(`<circle cx="50" cy="50" r="3" fill="lime"/>${DISC} fill="red" opacity=".6"/>`),
  'the shades of a mask': masked('', `${SHADES}${DISC} fill="url(#g)"/>`),
  'a clip that is not a clipPath': svg(`${RED_PAGE} style="clip-path:circle(30%)"/>`),
  'a pattern that has too many tiles': patterned(
    'width="1" height="1" patternUnits="userSpaceOnUse"',
    '<rect width="1" height="1" fill="red"/>',
    `${FLAG}${DISC} fill="url(#p)"/>`,
  ),
  'a value of fill': styles(['fill:rgb(from red b g r)']),
  'a value of transform': styles(['transform:rotateY(60deg)']),
  'a value of width': styles(['width:5vw']),
  'a style rule with a condition': classes('@media (min-width:9px){.a{fill:red}}'),
  'an animation': classes('@keyframes k{from,to{fill:red}} .a{animation:k 999s infinite}'),
  'a CSS border or outline': styles(['outline:3px solid red']),
  'a dark colour scheme': styles(['color-scheme:dark;fill:light-dark(red,lime)']),
  'a background image': svg(FLAG, 'viewBox="0 0 100 100" style="background:linear-gradient(red,blue)"'),
  'embedded HTML': svg(
    `<switch><foreignObject width="50" height="50"><p xmlns="http://www.w3.org/1999/xhtml" style="background:red">a</p></foreignObject>${FLAG}</switch>`,
  ),
};
