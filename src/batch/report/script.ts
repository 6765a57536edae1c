/** Runs in the browser, from its source text, so it may use nothing outside itself. */
export function makeTableInteractive(): void {
  const table = document.querySelector<HTMLTableElement>('#problems');
  const search = document.querySelector<HTMLInputElement>('#search');
  const kind = document.querySelector<HTMLSelectElement>('#kind');
  const count = document.querySelector('#count');
  if (!table || !search || !kind || !count) return;
  const rows = Array.from(table.tBodies[0].rows);
  const texts = new Map(
    rows.map((row) => [
      row,
      Array.from(row.cells, (cell) => cell.textContent)
        .join(' ')
        .toLowerCase(),
    ]),
  );

  const filter = (): void => {
    const words = search.value.toLowerCase().split(/\s+/);
    for (const row of rows) {
      const ofKind = kind.value === '' || row.classList.contains(kind.value);
      row.hidden = !ofKind || !words.every((word) => texts.get(row)?.includes(word));
    }
    count.textContent = `${rows.filter((row) => !row.hidden).length} of ${rows.length} problems`;
  };
  search.addEventListener('input', filter);
  kind.addEventListener('change', filter);
  filter();

  const headers = Array.from(table.querySelectorAll('th'));
  const collator = new Intl.Collator('en', { numeric: true });
  for (const [column, header] of headers.entries()) {
    header.addEventListener('click', () => {
      const direction = header.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
      for (const other of headers) other.removeAttribute('aria-sort');
      header.setAttribute('aria-sort', direction > 0 ? 'ascending' : 'descending');
      rows.sort(({ cells: { [column]: a } }, { cells: { [column]: b } }) => {
        const byNumber = Number(a.dataset.order) - Number(b.dataset.order);
        return direction * (byNumber || collator.compare(a.textContent ?? '', b.textContent ?? ''));
      });
      for (const row of rows) table.tBodies[0].append(row);
    });
  }
}
