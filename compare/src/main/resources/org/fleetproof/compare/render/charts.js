// Draws each figure from the data in #chart-data, and saves it as SVG or CSV.
// Users' names reach the page only as the text of DOM nodes, never as markup.
"use strict";
(() => {
  const INK = "#222";
  const FONT = "Helvetica Neue, Helvetica, Arial, sans-serif";
  const DASHES = { solid: "solid", dashed: [6, 4], dotted: [2, 3], dash_dot: [8, 3, 2, 3], long_dash: [13, 4] };
  const SHAPES = {
    disc: "circle", square: "rect", triangle: "triangle", diamond: "diamond",
    cross: "path://M0 2L2 0L6 4L10 0L12 2L8 6L12 10L10 12L6 8L2 12L0 10L4 6Z",
    plus: "path://M4.5 0H7.5V4.5H12V7.5H7.5V12H4.5V7.5H0V4.5H4.5Z",
    pentagon: "path://M6 0L12 4.4L9.7 11.4H2.3L0 4.4Z",
  };
  // Light to dark in steady steps of lightness, so it survives grey print and colour blindness.
  const HEAT = ["#eef3c8", "#a9dbb4", "#4fb6c2", "#2382b9", "#27499c", "#0b1f5b"];
  const MARGIN = { left: 68, right: 24, bottom: 44 };
  const LEGEND = { row: 20, gap: 14, key: 22, markedKey: 38 };
  // On paper a chart has the same proportions whatever the window was.
  const PAPER = { usual: { width: 480, height: 280 }, small: { width: 310, height: 210 },
    large: { width: 480, height: 370 }, wide: { width: 980, height: 280 }, tall: { width: 980, height: 680 } };
  const GRID = "rgba(0, 0, 0, 0.075)";
  const TICK_WIDTH = 46;
  const MOST_LINE_LABELS = 55;
  const ruler = document.createElement("canvas").getContext("2d");
  ruler.font = `12px ${FONT}`;

  function number(value, digits = 6, plainBelow = 1e7) {
    const size = Math.abs(value);
    const rounded = Number(value.toPrecision(digits));
    return size > 0 && (size < 1e-4 || size >= plainBelow) ? rounded.toExponential().replace("+", "") : String(rounded);
  }

  function power(value) {
    const exponent = Math.round(Math.log10(value));
    return exponent < -2 || exponent > 3 ? `1e${exponent}` : number(value);
  }

  // Whole decades that hold the data and the rules, in steps that divide them evenly.
  function decades(chart, name) {
    if (chart[name].min !== undefined) {
      return { min: Math.round(Math.log10(chart[name].min)), max: Math.round(Math.log10(chart[name].max)), interval: 1 };
    }
    const values = chart.series.flatMap((s) => s.points.flatMap((point) => (name === "x" ? point[0] : point.slice(1))));
    // A rule on the frame would be hidden by it.
    values.push(...chart.rules.filter((rule) => rule.axis === name).flatMap(({ value }) => [value / 2, value * 2]));
    const logs = values.filter((value) => value > 0).map(Math.log10);
    const low = Math.floor(logs.reduce((a, b) => Math.min(a, b), Infinity) + 1e-9);
    const high = Math.max(low + 1, Math.ceil(logs.reduce((a, b) => Math.max(a, b), low) - 1e-9));
    const step = Math.ceil((high - low) / (chart.y.categories.length > 0 ? 4 : 9));
    return { min: Math.floor(low / step) * step, max: Math.ceil(high / step) * step, interval: step };
  }

  // A logarithmic axis is a linear one of exponents: ECharts' own ticks stray from whole decades.
  function axis(chart, name) {
    const given = chart[name];
    const common = {
      name: given.label,
      nameLocation: "middle",
      nameGap: name === "x" ? 28 : 52,
      nameTextStyle: { color: INK },
      axisLine: { show: true, onZero: false, lineStyle: { color: INK } },
      axisTick: { show: true },
      splitLine: { show: !chart.heat, lineStyle: { color: GRID } },
    };
    const bare = { axisTick: { show: false }, splitLine: { show: false } };
    if (name === "x" && chart.clock) {
      return { ...common, ...bare, name: chart.clock.title, type: "value", min: given.min, max: given.max, axisLabel: { show: false } };
    }
    if (name === "y" && chart.lines) {
      return { ...common, ...bare, name: "", type: "category", data: chart.lines, inverse: true,
        axisLabel: { fontSize: 10, interval: Math.ceil(chart.lines.length / MOST_LINE_LABELS) - 1 } };
    }
    if (given.categories.length > 0) {
      return { ...common, name: "", type: "category", data: given.categories, inverse: true,
        axisTick: { show: false }, splitLine: { show: false }, axisLabel: { interval: 0 } };
    }
    if (given.log) {
      return { ...common, type: "value", ...decades(chart, name), axisLabel: { formatter: (e) => power(10 ** e) } };
    }
    return { ...common, type: "value", scale: !given.zero, min: given.min, max: given.max,
      axisLabel: { formatter: (value) => number(value, 6, 1e5) } };
  }

  // The time so many hours from the start, as in 2019-06-14T13:05-07:00.
  function clockTime({ startMillis, offsets }, hour) {
    const seconds = offsets.filter(([from], index) => index === 0 || from <= hour).at(-1)[1];
    const iso = (millis) => new Date(millis).toISOString();
    const local = iso(startMillis + 1000 * (Math.round(3600 * hour) + seconds)).slice(0, 19).replace(/:00$/, "");
    return `${local}${seconds < 0 ? "-" : "+"}${iso(1000 * Math.abs(seconds)).slice(11, 16)}`;
  }

  function xRow(chart, x, name) {
    return chart.clock ? [name ?? "time", clockTime(chart.clock, x).slice(0, -6).replace("T", " ")] : [name ?? chart.x.label, x];
  }

  // Ticks at round times are uneven where the clocks change, and ECharts' own cannot be.
  function clockTicks(chart, width) {
    const every = Math.ceil((chart.clock.ticks.length * TICK_WIDTH) / Math.max(width, TICK_WIDTH));
    return {
      type: "line",
      data: [],
      markLine: {
        silent: true, symbol: "none", precision: 12,
        lineStyle: { color: chart.heat ? "transparent" : GRID, width: 1, type: "solid" },
        data: chart.clock.ticks.filter((_, index) => index % every === 0).map(([hour, label]) => ({
          xAxis: hour, label: { formatter: label, color: INK, position: chart.lines ? "end" : "start", distance: 8 } })),
      },
    };
  }

  const place = (given, value) => (given.log ? Math.log10(value) : value);

  // A curve has its marker at every point, or only at those that it lists.
  function markers(given) {
    const shape = SHAPES[given.marker.replace("open_", "")] ?? (given.mark.endsWith("points") ? "circle" : "none");
    const size = (given.mark === "points" ? 11 : 8) + (["circle", "rect"].includes(shape) ? 0 : 2);
    const open = given.marker.startsWith("open_");
    return {
      symbol: shape,
      symbolSize: (_, { dataIndex }) => (given.marked?.includes(dataIndex) ?? true ? size : 0),
      itemStyle: open ? { opacity: 1, color: "#fff", borderColor: given.colour, borderWidth: 1.6 } : { opacity: 1 },
    };
  }

  function series(chart, given, index) {
    const filled = given.mark === "stack" || given.mark === "histogram";
    const stepped = filled || given.mark === "steps" || given.mark === "underlay";
    const drawn = {
      name: given.name,
      type: given.mark === "points" ? "scatter" : "line",
      data: given.points.map(([x, y]) => [place(chart.x, x), place(chart.y, y)]),
      color: given.colour,
      ...markers(given),
      step: stepped ? "end" : false,
      lineStyle: { color: given.colour, width: filled ? 1 : 1.7, type: DASHES[given.dash] },
      clip: false,
      zlevel: 0, // Left unset, it makes this version warn whenever a point is hovered.
      emphasis: { disabled: true },
    };
    if (given.mark === "stack") {
      // Stacked here, and drawn from the top down, since ECharts stacks steps only on categories.
      const below = chart.series.slice(0, index + 1);
      drawn.data = given.points.map(([x], i) => [x, below.reduce((sum, s) => sum + s.points[i][1], 0)]);
      Object.assign(drawn, { areaStyle: { opacity: 1 }, lineStyle: { width: 0 }, z: 2 + chart.series.length - index });
    } else if (given.mark === "histogram") {
      drawn.areaStyle = { opacity: 0.55 };
    } else if (given.mark === "underlay") {
      Object.assign(drawn, { lineStyle: { width: 4.5 }, z: 2 });
    } else if (given.mark === "path") {
      drawn.lineStyle = { width: 1, opacity: 0.6 };
    } else if (given.mark === "fit") {
      drawn.lineStyle = { width: 8, opacity: 0.25 };
    }
    return drawn;
  }

  const hasBars = (given) => given.mark === "line_with_points" && given.points[0].length > 2;

  // Each point is [x, y, low, high]. The bars have their curve's name, so the legend hides both.
  function errorBars(chart, given) {
    const renderItem = (_, api) => {
      const [[x, low], [, high]] = [1, 2].map((end) => api.coord([api.value(0), api.value(end)]));
      const capped = (y) => [[x, y], [x - 4, y], [x + 4, y], [x, y]];
      return { type: "polyline", shape: { points: [low, high].flatMap(capped) },
        style: { stroke: given.colour, fill: null }, emphasisDisabled: true };
    };
    return { type: "custom", name: given.name, renderItem, silent: true, tooltip: { show: false }, zlevel: 0,
      data: given.points.map(([x, , ...ends]) => [place(chart.x, x), ...ends.map((end) => place(chart.y, end))]) };
  }

  function rules(chart) {
    return {
      type: "line",
      data: [],
      markLine: {
        silent: true,
        symbol: "none",
        precision: 12,
        lineStyle: { color: INK, width: 1, type: DASHES.dashed },
        data: chart.rules.map((rule) => ({
          [`${rule.axis}Axis`]: place(chart[rule.axis], rule.value),
          label: { formatter: rule.label, color: INK,
            position: rule.axis === "y" ? "insideStartTop" : chart.y.categories.length > 0 ? "start" : "end" },
        })),
      },
    };
  }

  // Each tile as [x from, y from, x to, y to, value].
  function tiles(chart) {
    const edge = (given, index, count) => given.min + ((given.max - given.min) * index) / count;
    const columns = chart.heat.columns;
    return columns.flatMap((column, i) =>
      column.map((value, j) => [
        edge(chart.x, i, columns.length), edge(chart.y, j, column.length),
        edge(chart.x, i + 1, columns.length), edge(chart.y, j + 1, column.length), value,
      ]).filter((tile) => tile[4] !== null));
  }

  function heatOption(chart) {
    const most = Number(tiles(chart).reduce((a, tile) => Math.max(a, tile[4]), 0).toPrecision(2)) || 1;
    const data = tiles(chart).map((tile) => [...tile, Math.sqrt(tile[4] / most)]);
    const renderItem = (_, api) => {
      const [left, top] = api.coord([api.value(0), api.value(3)]).map(Math.round);
      const [right, bottom] = api.coord([api.value(2), api.value(1)]).map(Math.round);
      return { type: "rect", shape: { x: left, y: top, width: right - left, height: bottom - top },
        style: { fill: api.visual("color") }, emphasisDisabled: true };
    };
    return {
      series: [{ type: "custom", renderItem, data, encode: { x: [0, 2], y: [1, 3] }, progressive: 0 }],
      visualMap: { min: 0, max: 1, dimension: 5, inRange: { color: HEAT }, orient: "horizontal",
        top: 2, right: MARGIN.right - 5, itemWidth: 10, itemHeight: 110, hoverLink: false, precision: 3,
        text: [number(most), `${chart.heat.label} (√ scale)   0`], textStyle: { color: INK } },
      tooltip: { confine: true, formatter: ({ value }) =>
        tip([xRow(chart, value[0]), [chart.y.label, value[1]], [chart.heat.label, value[4]]]) },
    };
  }

  // Each point is a bar: [from, to, line, owner].
  function timelineOption(chart) {
    const renderItem = (_, api) => {
      const [left, middle] = api.coord([api.value(0), api.value(2)]);
      const [right] = api.coord([api.value(1), api.value(2)]);
      const line = api.size([0, 1])[1];
      const height = line > 4 ? Math.min(0.75 * line, 24) : Math.max(line, 1);
      return { type: "rect", shape: { x: left, y: middle - height / 2, width: Math.max(right - left, 0.5), height },
        style: { fill: api.visual("color") }, emphasisDisabled: true };
    };
    return {
      series: chart.series.map((given) => ({ type: "custom", name: given.name, color: given.colour, renderItem,
        data: given.points, encode: { x: [0, 1], y: 2 }, progressive: 0, zlevel: 0 })),
      tooltip: { confine: true, formatter: ({ value, seriesName }) =>
        tip([[chart.owners[value[3]], seriesName], xRow(chart, value[0], "from"), xRow(chart, value[1], "to")]) },
    };
  }

  function tip(rows) {
    const box = document.createElement("div");
    for (const [name, value] of rows) {
      box.appendChild(document.createElement("div")).textContent = `${name}: ${typeof value === "string" ? value : number(value, 4)}`;
    }
    return box;
  }

  function curveOption(chart) {
    const byCategory = chart.y.categories.length > 0;
    const pointOf = (item) => chart.series[item.seriesIndex].points[item.dataIndex];
    const formatter = (items) => {
      const shown = [items].flat().slice(0, 13);
      return byCategory
        ? tip([[shown[0].seriesName, pointOf(shown[0])[0]]])
        : tip([xRow(chart, pointOf(shown[0])[0]), ...shown.map((item) => [item.seriesName, pointOf(item)[1]])]);
    };
    return {
      series: [...chart.series.map((given, index) => series(chart, given, index)),
        ...chart.series.filter(hasBars).map((given) => errorBars(chart, given)), rules(chart)],
      tooltip: { trigger: byCategory ? "item" : "axis", confine: true, formatter },
    };
  }

  function legendEntries(chart) {
    const named = chart.series.filter((given) => !["path", "fit"].includes(given.mark));
    const obvious = chart.y.categories.length > 0 || (named.length === 1 && chart.y.label.startsWith(`${named[0].name} (`));
    return (obvious ? [] : named).map((given) =>
      ["stack", "histogram", "spans"].includes(given.mark) ? { name: given.name, icon: "rect" }
        : given.mark.endsWith("points") || given.marker !== "none" ? { name: given.name }
        : { name: given.name, itemStyle: { opacity: 0 }, lineStyle: { width: 2.5 } });
  }

  function legendRows(entries, key, width) {
    let rows = 0;
    let used = Infinity;
    for (const { name } of entries) {
      const needed = key + 5 + ruler.measureText(name).width;
      [rows, used] = used + needed > width ? [rows + 1, 0] : [rows, used];
      used += needed + LEGEND.gap;
    }
    return rows;
  }

  function option(chart, width) {
    const entries = legendEntries(chart);
    const left = Math.max(MARGIN.left, ...(chart.lines ?? chart.y.categories).map((name) => ruler.measureText(name).width + 16));
    const room = width - left - MARGIN.right;
    const key = chart.series.some((given) => given.marker !== "none") ? LEGEND.markedKey : LEGEND.key;
    const rows = chart.heat ? 1 : legendRows(entries, key, room);
    const ruleOnTop = chart.y.categories.length > 0 || chart.rules.some((rule) => rule.axis === "x");
    const drawn = chart.heat ? heatOption(chart) : chart.lines ? timelineOption(chart) : curveOption(chart);
    if (chart.clock) {
      drawn.series.push(clockTicks(chart, room));
    }
    return {
      animation: false,
      backgroundColor: "#fff",
      textStyle: { fontFamily: FONT, color: INK },
      grid: { ...MARGIN, left, top: (ruleOnTop ? 24 : 14) + rows * (LEGEND.row + 5) },
      legend: { show: entries.length > 0, data: entries, top: 6, left, width: room, padding: 0,
        itemWidth: key, itemHeight: 10, itemGap: LEGEND.gap, textStyle: { color: INK },
        selectedMode: !chart.series.some((given) => given.mark === "stack") },
      xAxis: axis(chart, "x"),
      yAxis: axis(chart, "y"),
      ...drawn,
    };
  }

  // An apostrophe keeps a spreadsheet from reading a name as a formula.
  function csvCell(value) {
    if (typeof value !== "string") {
      return value ?? "";
    }
    const inert = /^\s*[-=+@]/.test(value) ? `'${value}` : value;
    return /[,;"]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
  }

  // The headings, the rows, and the column that holds x.
  function data(chart) {
    const [x, y] = [chart.x.label, chart.y.label];
    if (chart.heat) {
      return [[`from ${x}`, `from ${y}`, `to ${x}`, `to ${y}`, chart.heat.label],
        tiles(chart).map((tile) => tile.map((value) => Number(value.toPrecision(10)))), 0];
    }
    if (chart.series.some(hasBars)) {
      return [["series", x, y, "bar from", "bar to"],
        chart.series.flatMap((s) => s.points.map(([at, value, low, high]) => [s.name, at, value, low, high])), 1];
    }
    return chart.lines
      ? [["series", "vehicle", `from ${x}`, `to ${x}`],
        chart.series.flatMap((s) => s.points.map(([from, to, , owner]) => [s.name, chart.owners[owner], from, to])), 2]
      : [["series", x, y], chart.series.flatMap((s) => s.points.map(([at, value]) => [s.name, at, chart.y.categories[value] ?? value])), 1];
  }

  function csv(chart) {
    const [headings, rows, x] = data(chart);
    const table = chart.clock
      ? [[...headings, "clock"], ...rows.map((row) => [...row, clockTime(chart.clock, row[x])])]
      : [headings, ...rows];
    return table.map((row) => `${row.map(csvCell).join(",")}\n`).join("");
  }

  // The drawing in the page, since this version's renderToSVGString does not escape text.
  function svg(plot) {
    const copy = plot.querySelector("svg").cloneNode(true);
    copy.removeAttribute("style");
    return new XMLSerializer().serializeToString(copy);
  }

  function save(chart, ending, type, text) {
    const link = document.createElement("a");
    link.download = `${chart.title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 80)}.${ending}`;
    link.href = URL.createObjectURL(new Blob([text], { type: `${type};charset=utf-8` }));
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }

  function show(figure, chart) {
    const plot = figure.querySelector(".plot");
    const drawing = echarts.init(plot, null, { renderer: "svg" });
    const draw = (size = { width: "auto", height: "auto" }) => {
      drawing.resize(size);
      drawing.setOption(option(chart, drawing.getWidth()));
      drawing.getZr().flush();
      plot.querySelector("svg").setAttribute("viewBox", `0 0 ${drawing.getWidth()} ${drawing.getHeight()}`);
    };
    draw();
    window.addEventListener("beforeprint", () => draw(PAPER[figure.className]));
    window.addEventListener("afterprint", () => requestAnimationFrame(() => draw()));
    window.addEventListener("resize", () => {
      if (!matchMedia("print").matches && plot.clientWidth !== drawing.getWidth()) {
        draw();
      }
    });
    figure.querySelector("[data-save=svg]").onclick = () => save(chart, "svg", "image/svg+xml", svg(plot));
    figure.querySelector("[data-save=csv]").onclick = () => save(chart, "csv", "text/csv", csv(chart));
  }

  const charts = JSON.parse(document.getElementById("chart-data").textContent);
  document.querySelectorAll("figure").forEach((figure, index) => show(figure, charts[index]));
})();
