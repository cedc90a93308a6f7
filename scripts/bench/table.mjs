/**
 * Prints a table's heading, and returns a function that prints a row, so that results show as they come.
 * @param {string} title
 * @param {[heading: string, width: number][]} columns A negative width aligns left.
 */
export function startTable(title, columns) {
  /** @param {(string | number)[]} cells */
  const printRow = (cells) => {
    const padded = cells.map((cell, index) => {
      const width = columns[index][1];
      return width < 0 ? String(cell).padEnd(-width) : String(cell).padStart(width);
    });
    console.log(padded.join('  ').trimEnd());
  };
  console.log(`\n${title}`);
  printRow(columns.map(([heading]) => heading));
  return printRow;
}
