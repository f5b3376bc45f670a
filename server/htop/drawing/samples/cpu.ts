import type { Sample, Scene } from "./sample";
import type { Role } from "../schemes";

/** Percent in user mode: the average first, then one CPU after another. */
const LOADS = [27.4, 38.2, 14.6, 51.3, 8.7, 22.9, 64.1, 17.5, 33.8, 5.2, 45.6, 12.3];

type Time = [label: string, role: Role, percent: number];

/** In the order of the bar. */
function timesOf(user: number, scene: Scene): Time[] {
  const nice: Time = [scene.isOn("detailed_cpu_time") ? "ni" : "low", "nice", 1.3];
  if (!scene.isOn("detailed_cpu_time")) {
    return [nice, ["", "user", user], ["sys", "system", user / 6], ["vir", "guest", 0]];
  }
  return [
    nice,
    ["", "user", user],
    ["sy", "system", user / 6],
    ["hi", "hardIrq", 0],
    ["si", "softIrq", 0.7],
    ["st", "guest", 0],
    ["gu", "guest", 0],
    ["wa", "ioWait", 2],
  ];
}

function captionOf(cpu: number, scene: Scene): string {
  if (cpu === 0) return "Avg";
  if (scene.cpus === 1) return "CPU";
  const countsFromOne = scene.dialect.hasCpuCountFromOne
    ? scene.isOn("cpu_count_from_one")
    : !scene.isOn("cpu_count_from_zero");
  const number = countsFromOne ? cpu : cpu - 1;
  // The letter tells a core's threads apart. Here each core has one.
  return (scene.isOn("show_cpu_smt_labels") ? `${number}a` : `${number}`).padStart(3);
}

function textOf(times: Time[], scene: Scene): string {
  const written = times.map(([label, role, percent]) => {
    return `${label}:{${role === "nice" ? "niceText" : role} ${percent.toFixed(1).padStart(5)}% }`;
  });
  // The bar starts with the nice time; the text has it third.
  const [nice, user, system, ...others] = written;
  let text = [user, system, nice, ...others].join("");
  if (scene.isOn("show_cpu_frequency") && scene.dialect.showsFrequencyInCpuText)
    text += "freq: {value 2400MHz }";
  if (scene.isOn("show_cpu_temperature")) {
    text += `temp:{value ${scene.isOn("degree_fahrenheit") ? "122.0" : " 50.0"}${unitOf(scene)}}`;
  }
  return text;
}

const unitOf = (scene: Scene): string =>
  (scene.isUtf8 ? "°" : "") + (scene.isOn("degree_fahrenheit") ? "F" : "C");

function figureOf(times: Time[], scene: Scene): string {
  const busy = times.filter(([, role]) => role !== "ioWait").reduce((sum, [, , percent]) => sum + percent, 0);
  const figures: string[] = [];
  if (scene.isOn("show_cpu_usage")) figures.push(`${busy.toFixed(1)}%`);
  if (scene.isOn("show_cpu_frequency")) figures.push("2400MHz");
  if (scene.isOn("show_cpu_temperature"))
    figures.push((scene.isOn("degree_fahrenheit") ? "122" : "50") + unitOf(scene));
  return figures.join(" ");
}

/** `cpu` counts from 1, with 0 for the average. */
export function cpuSample(cpu: number, scene: Scene): Sample {
  const caption = captionOf(cpu, scene);
  if (cpu > scene.cpus) return { caption, text: "{faint  absent}", figure: "absent", parts: [] };
  const times = timesOf(LOADS[cpu % LOADS.length] ?? 0, scene);
  return {
    caption,
    text: textOf(times, scene),
    figure: figureOf(times, scene),
    parts: times.map(([, role, percent]) => [role, percent / 100]),
    varies: true,
  };
}
