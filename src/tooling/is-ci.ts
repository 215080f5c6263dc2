export const isCi: boolean = process.env.CI === 'true';
