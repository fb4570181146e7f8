import eslint from "@eslint/js";
import typescript from "typescript-eslint";

export default typescript.config(
  { ignores: ["dist", "generated", "test-results"] },
  eslint.configs.recommended,
  typescript.configs.strict,
);
