/** Draws the very PDF that Save writes, so that neither preview nor print needs a plug-in, a frame or a new window. */
import type { PDFDocumentProxy } from 'pdfjs-dist';

const POINTS_AN_INCH = 72;

export async function openPdf(bytes: Uint8Array): Promise<PDFDocumentProxy> {
  // With its worker's module loaded into the page, pdf.js starts no worker and fetches nothing.
  const [{ getDocument, VerbosityLevel }] = await Promise.all([
    import('pdfjs-dist/legacy/build/pdf.mjs'),
    import('pdfjs-dist/legacy/build/pdf.worker.mjs'),
  ]);
  // pdf.js takes the bytes over, so it gets a copy.
  return getDocument({ data: bytes.slice(), useWasm: false, verbosity: VerbosityLevel.ERRORS }).promise;
}

/** Page `number`, counted from 1, on a new canvas. */
export async function drawPage(pdf: PDFDocumentProxy, number: number, dotsAnInch: number): Promise<HTMLCanvasElement> {
  const page = await pdf.getPage(number);
  const viewport = page.getViewport({ scale: dotsAnInch / POINTS_AN_INCH });
  const canvas = Object.assign(document.createElement('canvas'), { width: viewport.width, height: viewport.height });
  // This intent draws without waiting for animation frames, which a covered window does not get.
  await page.render({ canvas, viewport, intent: 'print' }).promise;
  return canvas;
}
