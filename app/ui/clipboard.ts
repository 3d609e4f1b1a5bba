/** Outside a secure context there is no `navigator.clipboard`, and only the old command can copy. */
function copyByCommand(text: string): boolean {
  function fill(event: ClipboardEvent) {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  }
  document.addEventListener('copy', fill);
  const isCopied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  return isCopied;
}

/** Call this within a click. It fails if the browser does not allow it. */
export async function copyText(text: string) {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  if (!copyByCommand(text)) throw new Error('The browser did not allow copying.');
}
