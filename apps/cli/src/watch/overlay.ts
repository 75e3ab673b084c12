/** Runs in the page, beside the web app or in place of it, so it needs none of that. */
export const OVERLAY_SCRIPT = `(() => {
  const { src, dataset } = document.currentScript;
  let version = dataset.version;
  const panel = document.createElement('aside');
  panel.className = 'teal-watch';
  panel.setAttribute('aria-label', 'Configuration');
  panel.innerHTML = '<p role="status"></p><div role="alert"></div>';
  const [status, alert] = panel.children;
  document.body.append(panel);

  function showError(text) {
    if (text === (alert.querySelector('pre')?.textContent ?? null)) return;
    alert.innerHTML = text === null ? '' : '<details open><summary>The configuration has errors</summary><pre tabindex="0"></pre><p></p></details>';
    if (text === null) return;
    alert.querySelector('pre').textContent = text;
    alert.querySelector('p').textContent = version
      ? 'This page still has the last sound version. It follows once you save a correction.'
      : 'This page loads once you save a correction.';
  }

  function show(state) {
    status.textContent = state.loading ? 'Reloading the configuration…' : '';
    showError(state.error);
    if (state.error !== null || state.version === null || state.version === version) return;
    if (!version) return location.reload();
    version = state.version;
    dispatchEvent(new Event('teal:reload'));
  }

  // A browser has few connections for one host, so only a tab in sight keeps one.
  let events;
  function follow() {
    events?.close();
    if (document.hidden) return;
    events = new EventSource(new URL('events', src));
    events.onmessage = ({ data }) => show(JSON.parse(data));
  }
  document.addEventListener('visibilitychange', follow);
  follow();
})();
`;

/** The web app's variables, with values for the page that lacks them. */
export const OVERLAY_STYLE = `.teal-watch-page { color-scheme: light dark; }
.teal-watch { position: fixed; z-index: 1000; top: 8px; inset-inline: 8px; max-width: 720px; margin: auto; pointer-events: none;
  font: 0.8125rem/1.5 var(--font, system-ui, sans-serif); color: var(--ink, CanvasText); }
.teal-watch-page .teal-watch { top: 15vh; }
.teal-watch p { margin: 0; }
.teal-watch > :empty { position: absolute; }
.teal-watch > :not(:empty) { margin: 0 auto 8px; padding: 8px 16px; border: 1px solid var(--line-strong, GrayText); border-radius: 6px;
  background: var(--surface, Canvas); box-shadow: 0 4px 24px #0003; }
.teal-watch > [role='status'] { width: fit-content; }
.teal-watch > [role='alert'] { --red: var(--danger, light-dark(#c62828, #f88b8b)); border-color: var(--red); pointer-events: auto; }
.teal-watch summary { padding: 4px 0; font-size: 0.9375rem; font-weight: 600; color: var(--red); cursor: pointer; }
.teal-watch pre { max-height: 50vh; margin: 8px 0; overflow: auto; white-space: pre-wrap; overflow-wrap: anywhere;
  font: 0.8125rem/1.6 var(--font-mono, ui-monospace, monospace); }
.teal-watch details p { padding-bottom: 4px; }
`;
