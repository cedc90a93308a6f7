import { GuardbarError } from '../../errors.ts';
import { brokenImage } from '../../still/file-header.ts';
import type { Document, FileBytes } from '../reader/document.ts';
import { FileAccess } from './file-access.ts';
import { openPage } from './page.ts';
import { Pdfium, type PdfiumLibrary } from './pdfium.ts';

/** Of `FPDF_GetLastError`. */
const [PASSWORD_ERROR, SECURITY_ERROR] = [4, 5];
/** Of `FPDF_GetFormType`. The pages of such a form only say that the viewer cannot show it. */
const [NO_FORM, DYNAMIC_XFA] = [0, 2];

/** PDFium keeps all that it has parsed, so a document is opened anew after this much of it. */
const REOPEN_AFTER = { bytes: 24 << 20, pages: 250 };
/** Some programs pad a file after its end mark. */
const TAIL_BYTES = 64 << 10;

/** PDFium repairs a cut file in silence, and shows what is missing as blank. A whole one ends with %%EOF. */
async function isCut(file: FileBytes): Promise<boolean> {
  const tail = new TextDecoder('latin1').decode(
    await file.slice(Math.max(0, file.size - TAIL_BYTES), file.size),
  );
  const end = tail.lastIndexOf('%%EOF');
  // An object after the mark is the start of a later part, whose own mark is missing.
  return end < 0 || /\d\s+obj\b/.test(tail.slice(end));
}

function refusal(error: number, name: string, password: string | undefined): GuardbarError {
  if (error === SECURITY_ERROR) {
    return new GuardbarError(
      'unsupported-image',
      `${name} is locked with a certificate. Save it without that.`,
    );
  }
  if (error !== PASSWORD_ERROR) return brokenImage(name, 'PDF');
  return password
    ? new GuardbarError('wrong-password', `${name} does not open with this password.`)
    : new GuardbarError('password-needed', `${name} needs a password.`);
}

function load({ api }: Pdfium, access: FileAccess, name: string, password: string | undefined) {
  // One password serves a whole batch, and a file that is only locked against editing refuses any.
  const document =
    api.FPDF_LoadCustomDocument(access.address, password ?? '') ||
    (password && api.FPDF_LoadCustomDocument(access.address, ''));
  access.check();
  if (!document) throw refusal(api.FPDF_GetLastError(), name, password);
  // The form filler draws the fields, and makes a picture for one that was saved with only its value.
  const formInfo = api.FPDF_GetFormType(document) === NO_FORM ? 0 : api.PDFiumExt_OpenFormFillInfo();
  const form = formInfo && api.PDFiumExt_InitFormFillEnvironment(document, formInfo);
  const close = () => {
    if (form) api.PDFiumExt_ExitFormFillEnvironment(form);
    if (formInfo) api.PDFiumExt_CloseFormFillInfo(formInfo);
    api.FPDF_CloseDocument(document);
  };
  access.bytesRead = 0;
  return { document, form, close, pagesOpened: 0 };
}

export async function openPdf(
  file: FileBytes,
  password: string | undefined,
  loadLibrary: () => Promise<PdfiumLibrary>,
): Promise<Document> {
  const { name } = file;
  const damage = (await isCut(file)) ? brokenImage(name, 'PDF') : undefined;
  const whole = file.sliceNow ? new Uint8Array() : await file.slice(0, file.size);
  const pdfium = await Pdfium.take(loadLibrary);
  const access = new FileAccess(pdfium, file, file.sliceNow ?? ((start, end) => whole.subarray(start, end)));
  let loaded: ReturnType<typeof load> | undefined;

  function current(): ReturnType<typeof load> {
    if (loaded && (access.bytesRead > REOPEN_AFTER.bytes || loaded.pagesOpened >= REOPEN_AFTER.pages)) {
      loaded.close();
      loaded = undefined;
    }
    loaded ??= load(pdfium, access, name, password);
    return loaded;
  }

  function close(): void {
    pdfium.tidy(() => {
      loaded?.close();
      access.close();
    });
    pdfium.giveBack();
  }

  function countPages(): number {
    const { document } = current();
    if (pdfium.api.FPDF_GetFormType(document) === DYNAMIC_XFA) {
      const advice = 'Print it to a PDF in Adobe Reader.';
      throw new GuardbarError(
        'unsupported-image',
        `${name} is a dynamic XFA form, which has no pages yet. ${advice}`,
      );
    }
    const count = pdfium.api.FPDF_GetPageCount(document);
    if (count < 1) throw brokenImage(name, 'PDF');
    return count;
  }

  const page = async (index: number) =>
    pdfium.guard(() => {
      const opened = current();
      opened.pagesOpened++;
      return openPage({ pdfium, access, name, document: opened.document, form: opened.form }, index);
    });

  try {
    return { pageCount: pdfium.guard(countPages), damage, page, close };
  } catch (error) {
    close();
    // Without its end, a locked file seems to refuse the right password.
    throw damage && error instanceof GuardbarError ? damage : error;
  }
}
