// Reset lasts 256 clocks, and never returns.
module power_on_reset_tb;
  `include "check.vh"

  wire rst;
  power_on_reset u_dut (.clk_i(clk), .rst_o(rst));

  integer i;
  initial begin
    for (i = 0; i < 2000; i = i + 1) begin
      #1 check(rst === (i < 256), "reset");
      tick(1);
    end
    pass;
  end
endmodule
