// The alive LED blinks; the traffic LED glows after traffic, and only then.
module status_leds_tb;
  `include "check.vh"

  reg traffic = 1'b0;
  wire alive_n, traffic_n;
  status_leds #(.CounterBits(9), .ActiveLow(1)) u_dut (
    .clk_i(clk), .traffic_i(traffic), .alive_o(alive_n), .traffic_o(traffic_n)
  );

  initial begin
    tick(200);
    check(alive_n && traffic_n, "both dark");
    traffic = 1'b1;
    tick(1);
    traffic = 1'b0;
    tick(63);
    check(!alive_n && !traffic_n, "both lit");
    tick(260);
    check(alive_n && traffic_n, "both dark again");
    pass;
  end
endmodule
