/** The plain words of generated code, which a macro of the headers could otherwise replace. */
export const reservedWords: readonly string[] = `
  Adapted Arguments Array Buffer Callable ClassCaster ConversionRule ConvertingCaster Elements EnumCaster HandleCaster HolderCaster Incomplete Macros Stream
  New Opaque Override Printer Scope Subclass Through adopt arg arguments call cls computed containers copied
  closes counted counts declare def detail finalize finish identity init invalidate linked listed m made makes module none other overridable
  position py python released result root scope self sized stock submodule taken terminated trimmed untyped value warns writable`
  .trim()
  .split(/\s+/);
