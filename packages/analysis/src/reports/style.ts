export const STYLE = `
body { margin: 0; color: #2b343c; background: #fff; font: 16px/1.55 system-ui, sans-serif; }
main { max-width: 860px; margin: 0 auto; padding: 40px 20px 56px; }
h1 { margin: 0; font-size: 1.9rem; line-height: 1.2; }
h2 { margin: 44px 0 8px; padding-top: 20px; border-top: 1px solid #dde2e6; font-size: 1.25rem; }
h1, h2, p, li, dd { overflow-wrap: anywhere; }
p { margin: 8px 0; }
.quiet, .figures dd + dd { color: #59636d; font-size: 0.9rem; }
.lead { margin: 24px 0; font-size: 1.15rem; }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(180px, 1fr)); gap: 12px; margin: 20px 0; }
.figures div { padding: 14px 16px; border-radius: 8px; background: #f1f5f8; }
.figures dt { font-size: 0.9rem; font-weight: 600; }
.figures dd { margin: 0; }
.figures dt + dd { color: #1f6096; font-size: 1.9rem; font-weight: 600; line-height: 1.3; }
figure { margin: 20px 0; }
figcaption { margin-bottom: 6px; font-weight: 600; }
svg { display: block; width: 100%; }
.table { margin: 16px 0; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 0.85rem; font-variant-numeric: tabular-nums; }
th, td { padding: 6px 7px; border-bottom: 1px solid #dde2e6; text-align: right; }
td { white-space: nowrap; }
.text th, .text td { text-align: left; white-space: normal; }
.warnings { margin: 20px 0; padding: 12px 16px; border-left: 4px solid #b3701a; background: #fdf6ea; }
.warnings h2 { margin: 0; padding: 0; border: 0; font-size: 1rem; }
.warnings ul { margin: 6px 0 0; padding-left: 20px; }
th:first-child { padding-left: 0; text-align: left; }
thead th { border-bottom: 2px solid #8b949d; vertical-align: bottom; }
tbody th { font-weight: 500; }
.terms { display: grid; grid-template-columns: max-content 1fr; gap: 6px 20px; font-size: 0.9rem; }
.terms dt { font-weight: 600; }
.terms dd { margin: 0; }
@media (max-width: 560px) { .terms { display: block; } .terms dd { margin-bottom: 8px; } }
@media print {
  main { padding: 0; }
  figure, tr, .figures { break-inside: avoid; }
  h2 { break-after: avoid; }
  table { font-size: 0.7rem; }
}
`;
