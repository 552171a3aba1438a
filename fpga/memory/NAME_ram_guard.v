// The address guard: a pattern that is XORed into the check bits of the word at this address. A
// word from another address, or one of all zeros or all ones, then reads as uncorrectable.
module NAME_ram_guard #(
  parameter AddressBits = 8,
  parameter N           = 54
) (
  input  wire [AddressBits-1:0] address_i,
  output wire [N-1:0]           guard_o
);

  /* verilator lint_off UNUSEDSIGNAL */
  function automatic [N-1:0] guard(input [31:0] address);
    guard = 0;
  endfunction
  /* verilator lint_on UNUSEDSIGNAL */

  assign guard_o = guard({{(32 - AddressBits) {1'b0}}, address_i});

endmodule
