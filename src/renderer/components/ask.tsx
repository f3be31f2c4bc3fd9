import { render } from 'preact';

/**
 * Whether the user agrees to `action`. Not with `confirm`, after which Electron on Windows lets nothing be typed
 * until the window has been left (electron#31917).
 */
export function ask(question: string, action: string): Promise<boolean> {
  const dialog = document.body.appendChild(document.createElement('dialog'));
  dialog.ariaLabel = question;
  // The page's shortcuts wait, and Escape closes only this.
  dialog.onkeydown = (event): void => event.stopPropagation();
  render(
    <>
      <p>{question}</p>
      <div class="row">
        <button onClick={() => dialog.close()}>Cancel</button>
        <button class="primary" onClick={() => dialog.close(action)}>
          {action}
        </button>
      </div>
    </>,
    dialog,
  );
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = (): void => {
      dialog.remove();
      resolve(dialog.returnValue === action);
    };
  });
}
