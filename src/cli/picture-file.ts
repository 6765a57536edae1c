import { accessSync, constants, writeFileSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import type { PictureFormat } from '../draw/format';
import { FinitudeError } from '../formats/error';
import { comment } from '../formats/szs';
import { writing } from '../node/files';

/** The file of `--picture`. What is wrong with its name shows before the search. */
export class PictureFile {
  readonly format: PictureFormat;

  private constructor(private readonly path: string) {
    const extension = extname(path).toLowerCase();
    if (!/^\.(html?|svg)$/.test(extension))
      throw new FinitudeError('UsageError', '--picture needs a file that ends in .html or .svg');
    this.format = extension === '.svg' ? 'svg' : 'html';
    writing(path, () => accessSync(dirname(path), constants.W_OK));
  }

  static of({ picture }: { readonly picture?: string }): PictureFile | undefined {
    return picture === undefined ? undefined : new PictureFile(String(picture));
  }

  /** Returns a comment if there is no file in the end. That must not cost the user the answer. */
  save(text: string | undefined): string {
    if (text === undefined)
      return comment(`there is no finite model to draw, so ${this.path} is not written`);
    try {
      writing(this.path, () => writeFileSync(this.path, text));
      return '';
    } catch (error) {
      if (!(error instanceof FinitudeError)) throw error;
      return comment(error.message);
    }
  }
}
