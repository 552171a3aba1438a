// Holds reset after configuration. Block RAM reads as zero for its first 3 us; this waits for 8 us
// at the fastest system clock, 30 MHz. It borrows the LEDs' counter, to save an HX1K's cells.

`default_nettype none

module power_on_reset (
  input  wire clk_i,
  input  wire elapsed_i,  // First high after 256 cycles.
  output wire rst_o
);

  reg over_q;
  initial over_q = 0;
  assign rst_o = !over_q;

  always @(posedge clk_i) if (elapsed_i) over_q <= 1'b1;

endmodule

`default_nettype wire
