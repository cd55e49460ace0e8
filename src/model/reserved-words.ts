/** The plain words of generated code, which a macro of the headers could otherwise replace. */
export const reservedWords: readonly string[] = `
  Adapted Arguments Array Buffer ClassCaster ConversionRule ConvertingCaster Elements EnumCaster HolderCaster
  New Opaque Override Printer Scope Subclass Through adopt arg arguments call cls computed containers copied
  counts declare def detail finalize finish init invalidate linked m made module none other overridable
  position py python result root scope self sized stock submodule taken terminated untyped value warns`
  .trim()
  .split(/\s+/);
