export const languages = `
  ALTER TABLE teal.job ADD COLUMN language text, ADD COLUMN local_title text;
  ALTER TABLE teal.account ADD COLUMN language text, ADD COLUMN time_zone text;
`;
