/** Imported for its effect alone, and published without types. */
declare module 'pdfjs-dist/legacy/build/pdf.worker.mjs' {}
