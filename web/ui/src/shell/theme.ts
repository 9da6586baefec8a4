import { effect, signal } from "@preact/signals";

const system = matchMedia("(prefers-color-scheme: dark)");
const preferred = () => (localStorage.getItem("theme") ?? (system.matches ? "dark" : "light")) === "dark";

export const dark = signal(preferred());

system.addEventListener("change", () => {
  dark.value = preferred();
});

effect(() => {
  document.documentElement.dataset.theme = dark.value ? "dark" : "light";
});

export function toggleTheme(): void {
  dark.value = !dark.value;
  localStorage.setItem("theme", dark.value ? "dark" : "light");
}
