import { getDocument, VerbosityLevel } from 'pdfjs-dist/legacy/build/pdf.mjs';

/** What a reader of a PDF would find on each page: its text, and how far right that reaches. */
export async function pagesOf(bytes) {
  const loading = getDocument({ data: new Uint8Array(bytes), verbosity: VerbosityLevel.ERRORS });
  const pdf = await loading.promise;
  const pages = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const { items } = await page.getTextContent();
    pages.push({
      text: items
        .map(({ str, hasEOL }) => (hasEOL ? `${str} ` : str))
        .join('')
        .replace(/\s+/g, ' '),
      width: page.view[2],
      right: Math.max(...items.filter(({ str }) => str.trim()).map(({ transform, width }) => transform[4] + width)),
    });
  }
  await loading.destroy();
  return pages;
}
