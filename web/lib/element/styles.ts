const css = `
:host{display:block;aspect-ratio:4/3;position:relative;
--gb-accent:var(--guardbar-accent,#34d399);--gb-on-accent:var(--guardbar-on-accent,#06281c);--gb-radius:var(--guardbar-radius,14px);
--gb-pending:var(--guardbar-pending,#fbbf24);--gb-refused:var(--guardbar-refused,#dc2626)}
:host([for]){display:inline-flex;aspect-ratio:auto;vertical-align:middle}
:host([hidden]),[hidden]{display:none!important}
*{box-sizing:border-box}
p{margin:0}
button,select{font:inherit;color:inherit;border:0;cursor:pointer;min-height:44px;border-radius:min(var(--gb-radius),22px)}
button{display:inline-flex;align-items:center;justify-content:center;gap:.5em;padding:0 1.1em;font-weight:600}
button:enabled:hover{filter:brightness(1.08)}
button:disabled{opacity:.5;cursor:not-allowed}
.strut{display:block;max-width:100%;height:0}
[part=stage] :focus-visible{outline:2px solid #fff;outline-offset:2px;box-shadow:0 0 0 6px #10151c}
.icon{width:1.4em;height:1.4em;flex:none;fill:none;stroke:currentColor;stroke-width:2;stroke-linecap:round;stroke-linejoin:round}
.unseen{position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%);white-space:nowrap}
[part=button],[part=start],[part=torch][aria-pressed=true]{background:var(--gb-accent);color:var(--gb-on-accent)}
[part=button]{flex:1}

dialog{width:min(720px,100vw - 24px);height:min(540px,100dvh - 24px);max-width:none;max-height:none;padding:0;border:0;
border-radius:var(--gb-radius);background:none;box-shadow:0 24px 80px #0008}
dialog::backdrop{background:#0a0e14b3}

[part=stage]{position:absolute;inset:0;overflow:hidden;container-type:size;border-radius:var(--gb-radius);
background:var(--guardbar-background,#10151c);color:var(--guardbar-text,#fff);color-scheme:dark;
font-size:15px;line-height:1.4;font-weight:400;font-style:normal;font-variant:normal;text-align:center;text-transform:none;text-shadow:none;text-indent:0;
letter-spacing:normal;word-spacing:normal;white-space:normal;word-break:normal;-webkit-text-fill-color:currentColor;-webkit-text-stroke:0}
.picture,.picture>video,.picture>svg{position:absolute;inset:0;width:100%;height:100%;object-fit:cover}
.mirrored{transform:scaleX(-1)}
:not(.live)>.picture{opacity:0}
.paused .picture{opacity:.45}
[part^=outline]{color:var(--gb-accent);fill:currentColor;fill-opacity:.22;stroke:currentColor;stroke-width:3;stroke-linejoin:round}
[part=outline-seen]{color:#64748b;stroke-width:2;fill:none}
[part=outline-aimed],[part=outline-unread]{color:#2563eb;fill:none;stroke-width:4}
[part=outline-pending]{color:var(--gb-pending)}
[part=outline-pending],[part=outline-unread]{stroke-dasharray:8 6}
[part=outline-refused]{color:var(--gb-refused)}
[part~=mark]{position:absolute;top:-14px;left:-14px;display:flex;width:28px;min-height:0;padding:4px;border-radius:50%;background:#2563eb;color:#fff;box-shadow:0 0 0 2px #fff}
[part~=mark]>.icon{width:20px;height:20px;stroke-width:3}
[part~=accepted],.accepted[part]{background:var(--gb-accent);color:var(--gb-on-accent)}
[part~=pending],.pending[part]{background:var(--gb-pending);color:#10151c}
[part~=refused],.refused[part]{background:var(--gb-refused);color:#fff;border-radius:4px}
[part=guide]{position:absolute;inset:0;margin:auto;width:min(76%,110cqh);height:min(46%,52cqw);border:3px solid #fff;border-radius:14px;
--gb-corners:#000 28px,#0000 0 calc(100% - 28px),#000 0;
mask:linear-gradient(var(--gb-corners)) intersect,linear-gradient(90deg,var(--gb-corners));box-shadow:inset 0 0 0 1px #0005}
.region[part]{width:auto;height:auto;margin:0;border-width:2px;border-radius:8px;mask:none;box-shadow:0 0 0 100vmax #0007}
.picture{overflow:hidden}
:not(.scanning)>*>[part=guide],.live [part=panel]{display:none}

[part=toolbar]{position:absolute;z-index:1;inset:10px 10px auto;display:flex;align-items:center;gap:8px;pointer-events:none}
[part=toolbar]>*{pointer-events:auto}
.round,.slider,select,[part=hint],[part=answer]{background:#10151cd9;color:#fff}
.round{width:44px;padding:0;flex:none;border-radius:50%}
select{min-width:0;max-width:14em;padding:0 .8em;border-inline-end:.6em solid #0000;border-radius:22px;font-size:14px;text-overflow:ellipsis}
[part=close]{margin-inline-start:auto}
.slider{display:flex;flex:0 1 10em;min-width:5.5em;padding:0 12px;border-radius:22px}
[part=zoom]{width:100%;height:44px;margin:0;accent-color:var(--gb-accent)}
[part=hint],[part=answer]{position:absolute;pointer-events:none;inset:auto 12px 14px;width:fit-content;margin:auto;padding:.45em 1em;border-radius:1.2em;font-weight:500}
[part=answer]{display:flex;align-items:center;gap:.4em;max-width:calc(100% - 24px);font-weight:600;overflow-wrap:anywhere}
[part=hint]:empty,[part=answer]:empty{padding:0}
.picture:has([d^=M])~.scanning,[part=answer]:not(:empty)~[part=hint]{opacity:0}
[part=panel]:has(~[part=answer]:not(:empty)){bottom:56px}

[part=panel]{position:absolute;inset:0;display:flex;flex-direction:column;align-items:center;justify-content:center;justify-content:safe center;gap:16px;padding:16px;overflow:auto}
[part=panel]>.icon{font-size:32px;stroke-width:1.4;color:var(--gb-accent)}
[part=message]{max-width:26em;overflow-wrap:anywhere;text-wrap:balance}
.buttons{display:flex;flex-wrap:wrap;justify-content:center;gap:10px}
.choices{display:grid;grid:auto-flow max-content/100%;gap:8px;width:min(100%,26em);padding:6px;overflow:auto}
.choices:empty,.icon:has(~.choices>*){display:none}
[part=choice]{justify-content:start;gap:12px;padding:6px}
[part=choice] canvas{width:88px;flex:none;border-radius:8px}
[part=choice] span{overflow:hidden;white-space:nowrap;text-overflow:ellipsis}
[part=choice],[part=photo]{background:none;box-shadow:inset 0 0 0 1px #8b95a5}

[part=title]{position:absolute;top:0;inset-inline:20px 60px;margin:0;font-size:17px;font-weight:600;line-height:56px;text-align:start;
overflow:hidden;white-space:nowrap;text-overflow:ellipsis}
dialog{pointer-events:auto;cursor:auto}
dialog :is(.picture,[part=panel]){top:56px}
dialog .picture{height:auto}
dialog [part=toolbar]{top:66px}
dialog [part=close]{position:absolute;top:-60px;inset-inline-end:-2px;background:none;color:inherit}
@container (max-height:280px){[part=panel]>.icon{display:none}}
@media (prefers-reduced-motion:no-preference){.starting [part=panel]>.icon{animation:pulse .8s alternate infinite}
:is([part~=pending],.pending)>.icon{animation:spin 1s linear infinite}}
@keyframes spin{to{rotate:1turn}}
@keyframes pulse{to{opacity:.3}}
@media (forced-colors:active){button{border:1px solid}}
`;

let sheet: CSSStyleSheet | undefined;

/** A constructed sheet, which a content security policy allows where it refuses a `<style>`. */
export function styleSheet(): CSSStyleSheet {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
  }
  return sheet;
}
