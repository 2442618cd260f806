<#macro cells tag table row>
<tr><#list row as text>
<${tag} class="${(text?index < table.wordColumns)?then('word', 'figure')}<#if table.emphasis[text]??> ${table.emphasis[text]?c_lower_case}</#if>"><#if table.curves[text]??><i class="swatch" style="background: ${table.curves[text].colour}"></i></#if>${harmless(text)}</${tag}>
</#list></tr>
</#macro>
<#macro rows table>
<table class="${table.kind?c_lower_case}">
<#if table.hasHead()><thead><@cells "th" table table.headings/></thead></#if>
<tbody>
<#list table.rows as row><@cells "td" table row/></#list>
</tbody>
</table>
<#if table.note?has_content><p class="note">${harmless(table.note)}</p></#if>
</#macro>
<#macro show part section>
<#switch part.class.simpleName>
<#on "Paragraph">
<p class="${part.style?c_lower_case}">${harmless(part.text)}</p>
<#on "Bullets">
<ul>
<#list part.items as item><li>${harmless(item)}</li></#list>
</ul>
<#on "Highlights">
<div class="highlights">
<#list part.items as item><div><strong>${harmless(item.figure)}</strong> ${harmless(item.meaning)}</div></#list>
</div>
<#on "Table">
<#if part.kind == "FOLDED">
<details class="table">
<summary>${harmless(part.title)}</summary>
<@rows part/>
</details>
<#else>
<div class="table">
<#if part.title?has_content && part.title != section.title><h3>${harmless(part.title)}</h3></#if>
<@rows part/>
</div>
</#if>
<#on "Charts">
<div class="figures">
<#list part.items as chart>
<figure class="${chart.size()}">
<div class="head">
<h3>${chart.title()}</h3>
<button type="button" data-save="svg" title="Save the chart as SVG">SVG</button>
<button type="button" data-save="csv" title="Save its data as CSV">CSV</button>
</div>
<div class="plot" role="img" aria-label="${chart.title()}"></div>
<#if chart.caption()?has_content><figcaption>${chart.caption()}</figcaption></#if>
</figure>
</#list>
</div>
</#switch>
</#macro>
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${harmless(document.name)}: Fleetproof ${document.command}</title>
<style>
${style?no_esc}
</style>
</head>
<body>
<header>
<p class="kicker">Fleetproof ${document.command}: <strong id="name">${harmless(document.name)}</strong></p>
<h1 id="verdict" class="${(document.headline.style == 'GOOD')?then('good', 'bad')}">${harmless(document.headline.text)}</h1>
<#if document.description?has_content><p class="description">${harmless(document.description?replace(r"\s+", " ", "r"))}</p></#if>
</header>
<main>
<#list document.sections as section>
<section>
<#if section.title?has_content><h2>${harmless(section.title)}</h2></#if>
<#list section.parts as part><@show part section/></#list>
</section>
</#list>
<noscript><p>The charts need JavaScript.</p></noscript>
</main>
<footer>
  <#list document.footnotes as footnote><p>${harmless(footnote)}</p></#list>
  <p>Charts by Apache ECharts, © The Apache Software Foundation, under the Apache License 2.0.</p>
</footer>
<script type="application/json" id="chart-data">${chartData?no_esc}</script>
<script>
${library?no_esc}
</script>
<script>
${script?no_esc}
</script>
</body>
</html>
