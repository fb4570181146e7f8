declare module "*/engine.mjs" {
  export interface Engine {
    HEAPU8: Uint8Array;
    _malloc(bytes: number): number;
    _free(address: number): void;
    _ski_call(address: number, length: number): number;
    UTF8ToString(address: number): string;
  }
  export default function create(options: {
    locateFile?(): string;
    onOutput(bytes: Uint8Array): void;
  }): Promise<Engine>;
}
