import dusk from '../../../examples/colour/dusk.dl?raw';
import scanLines from '../../../examples/colour/scan-lines.dl?raw';
import type { Lesson } from '../lesson.ts';

export const LOOKUP_TABLE: Lesson = {
  id: 'lookup-table',
  title: 'The lookup table',
  summary: 'A pixel is not a colour, but the number of one.',
  steps: [
    {
      title: 'A narrower table',
      workspace: 'colour',
      setUp: { program: dusk, settings: { planes: 5 } },
      intro:
        'A pixel’s number picks one of {coloursAtOnce} entries. Each entry has {tableBits} bits a gun, so it can be any of {coloursInAll} colours.',
      question: 'What shrinks when the entries are made narrower?',
      predictions: [
        { text: 'The frame buffer', when: { fact: 'ratio.frameBufferBytes', atMost: 0.99 } },
        { text: 'The number of entries', when: { fact: 'ratio.coloursAtOnce', atMost: 0.99 } },
        { text: 'The colours to choose from', when: { fact: 'ratio.coloursInAll', atMost: 0.99 } },
      ],
      task: 'Bring Table width down to {is} bits a gun.',
      until: [{ fact: 'tableBits', is: 2 }],
      demonstration: { settings: { lutBits: 2 } },
      outcome:
        'There are still {coloursAtOnce} entries and {frameBufferBytes}, but only {coloursInAll} colours to choose from. Planes say how many at once; the table’s width says out of how many.',
    },
    {
      title: 'Recolouring for nothing',
      workspace: 'colour',
      setUp: { program: dusk, settings: { planes: 5 } },
      intro:
        'This picture has {pixels} pixels. Colour cycling moves each entry of the table along by one, over and over.',
      question: 'Nearly every pixel will change colour. How many must be written?',
      predictions: [
        { text: 'All that change', when: { fact: 'change.pixelWrites', atLeast: 1 } },
        { text: 'None', when: { fact: 'change.pixelWrites', is: 0 } },
      ],
      task: 'Switch on Cycle the colours.',
      until: [
        { fact: 'cycling', is: 'on' },
        { fact: 'change.tableWrites', atLeast: 1 },
      ],
      demonstration: { settings: { tableCycle: [1, 31, 2] } },
      outcome:
        '{change.tableWrites} entries have been written, and {change.pixelWrites} pixels. The beam looks every pixel up afresh, so a change to the table shows at once.',
    },
    {
      title: 'Racing the beam',
      workspace: 'colour',
      setUp: { program: scanLines, view: { speed: 0.004 }, goTo: { pixel: { x: 0, y: 470 } } },
      intro: 'This machine has {planes} planes, and so a table of only {coloursAtOnce} entries. Yet look at the tube.',
      question: 'Where do all these colours come from?',
      predictions: [
        { text: 'The pixels are rewritten as the beam passes', when: { fact: 'change.pixelWrites', atLeast: 1 } },
        { text: 'The table is rewritten as the beam passes', when: { fact: 'change.tableWrites', atLeast: 1 } },
      ],
      task: 'Run the beam for a while, and watch the swatches.',
      until: [{ fact: 'change.time', atLeast: 6e6 }],
      demonstration: { play: true },
      outcome:
        'In {change.time} the program wrote {change.tableWrites} entries and {change.pixelWrites} pixels. It changes the table between lines, and so {coloursAtOnce} entries put {coloursOnTube} colours on the tube.',
    },
  ],
};
