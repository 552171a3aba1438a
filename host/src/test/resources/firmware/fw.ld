/* The data is loaded after the code, and runs from a RAM that lies elsewhere. */
SECTIONS {
  .text ROM : { *(.text*) }
  .rodata : { *(.rodata* .srodata*) }
  .vectors : { *(.vectors) }
  data_load = .;
  .data ROM + 0x20000 : AT(data_load) {
    data_start = .;
    *(.data* .sdata*)
    . = ALIGN(2);
    BYTE(0x5a)
    data_end = .;
  }
  .bss : { *(.bss* .sbss*) }
  /DISCARD/ : { *(.eh_frame) }
}
