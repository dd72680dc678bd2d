export const RAGGED_ROW = {
  code: 'RAGGED_ROW',
  reason: 'this row has more or fewer cells than the header. Such rows keep all their cells',
};

export const STRAY_QUOTE = {
  code: 'STRAY_QUOTE',
  reason:
    'a quote that opens here closes on a later line, in the middle of a cell, so those lines are read as one row. ' +
    'If it is part of the text, put the cell in quotes and double it',
};
