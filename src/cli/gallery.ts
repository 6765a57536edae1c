// The picture of an enumeration: its first models.
import { writePictures } from '../draw/page';
import { drawModel, type Picture } from '../draw/picture';
import type { Problem } from '../logic/formula';
import type { Model } from '../logic/model';
import { parseSource, type Source } from '../node/source';
import type { Settings } from '../search/settings';
import { countable } from '../search/sizes/allowed';
import { PictureFile } from './picture-file';

/** A browser is slow on more. */
const MAX_CHARACTERS = 4_000_000;

export class Gallery {
  readonly capacity = 100;
  private readonly pictures: Picture[] = [];
  private characters = 0;
  private problem: Problem | undefined;

  private constructor(
    private readonly file: PictureFile,
    private readonly title: string,
  ) {}

  static of(args: Parameters<typeof PictureFile.of>[0], title: string): Gallery | undefined {
    const file = PictureFile.of(args);
    return file && new Gallery(file, title);
  }

  read(source: Source, settings: Settings): void {
    this.problem = countable(parseSource(source), settings);
  }

  add(models: readonly Model[]): void {
    for (const model of models) {
      if (!this.problem || this.characters > MAX_CHARACTERS) return;
      const picture = drawModel(this.problem, model);
      this.pictures.push(picture);
      for (const { svg } of picture.figures) this.characters += svg.length;
    }
  }

  /** Returns a comment if there is no file in the end. */
  save(total: number): string {
    const { pictures, file, title } = this;
    const note = total > pictures.length ? `These are ${pictures.length} of ${total} models.` : undefined;
    return file.save(pictures.length > 0 ? writePictures(pictures, file.format, title, note) : undefined);
  }
}
