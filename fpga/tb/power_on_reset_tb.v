// Reset lasts until 256 clocks have elapsed, and never returns.
module power_on_reset_tb;
  `include "check.vh"

  wire elapsed, rst;
  status_leds u_counter (.clk_i(clk), .traffic_i(1'b0), .elapsed_o(elapsed));
  power_on_reset u_dut (.clk_i(clk), .elapsed_i(elapsed), .rst_o(rst));

  integer i;
  initial begin
    for (i = 0; i < 2000; i = i + 1) begin
      #1 check(rst === (i <= 256), "reset");
      tick(1);
    end
    pass;
  end
endmodule
