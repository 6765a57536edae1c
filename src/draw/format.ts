export const PICTURE_FORMATS = ['html', 'svg'] as const;

export type PictureFormat = (typeof PICTURE_FORMATS)[number];
