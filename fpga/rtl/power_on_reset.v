// Holds reset after configuration. Block RAM reads as zero for its first 3 us; this waits for 8 us
// at the fastest system clock, 30 MHz.

`default_nettype none

module power_on_reset (
  input  wire clk_i,
  output wire rst_o
);

  reg [8:0] clocks_q = 0;
  assign rst_o = !clocks_q[8];

  always @(posedge clk_i) if (rst_o) clocks_q <= clocks_q + 1'b1;

endmodule

`default_nettype wire
