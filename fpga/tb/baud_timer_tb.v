// A bit of 8 1/3 clocks gives ticks 8 or 9 clocks apart, with no drift.
module baud_timer_tb;
  `include "check.vh"

  reg hold = 1'b1;
  wire tick_seen;
  baud_timer #(.ClockHz(25_000_000), .Baud(3_000_000)) u_dut (
    .clk_i(clk), .hold_i(hold), .tick_o(tick_seen)
  );

  integer clocks, ticks = 0, last = -1;
  initial begin
    tick(20);
    check(!tick_seen, "no tick while held");
    hold = 1'b0;
    for (clocks = 0; clocks < 2500; clocks = clocks + 1) begin
      if (tick_seen) begin
        check(last < 0 ? clocks == 2 : clocks - last == 8 || clocks - last == 9, "spacing");
        last = clocks;
        ticks = ticks + 1;
      end
      tick(1);
    end
    check(ticks == 300, "no drift");
    pass;
  end
endmodule
