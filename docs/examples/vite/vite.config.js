import squiggle from "squigglec/vite";

export default { plugins: [squiggle()] };
