// The virtual board for timing simulation: two free-running clocks and the serial bridge, round a
// routed netlist whose signals arrive as late as nextpnr says. The PLL is ideal: it has no jitter.

`timescale 1ps / 1ps

module timing_board;

  parameter ClockHz = 12_000_000;
  parameter Baud = 1_000_000;

  reg clk = 1'b0, fast_clk = 1'b0, rx = 1'b1;
  wire tx;

  chip u_chip (
    .clk      (clk),
    .fast_clk (fast_clk),
    .uart_rx_i(rx),
    .uart_tx_o(tx)
  );

  // Flip-flops start at 0, so the clocks wait for the logic between them to settle.
  localparam SettlePs = 1_000_000;
  localparam HalfPeriodPs = 64'd500_000_000_000 / ClockHz;

  initial begin
    #SettlePs;
    forever begin
      #HalfPeriodPs clk = 1'b1;
      #HalfPeriodPs clk = 1'b0;
      rx = $serial_clock(ClockHz, Baud, tx);
    end
  end

  integer period_ps, low_ps, high_ps;

  initial begin
    if (!$value$plusargs("fast_period_ps=%d", period_ps)) $fatal(1, "give +fast_period_ps");
    low_ps = period_ps / 2;
    high_ps = period_ps - low_ps;
    #SettlePs;
    forever begin
      #low_ps fast_clk = 1'b1;
      #high_ps fast_clk = 1'b0;
    end
  end

endmodule
