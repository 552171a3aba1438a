// Receives 8N1, sampling each bit in its middle. Needs four cycles per bit, and has no buffer.

`default_nettype none

module uart_rx #(
  parameter ClockHz = 12_000_000,
  parameter Baud    = 1_000_000
) (
  input  wire       clk_i,
  input  wire       rx_i,    // Asynchronous.
  output wire [7:0] data_o,  // Valid while valid_o is high, which is for one cycle.
  output reg        valid_o,
  output reg        framing_error_o
);

  initial {valid_o, framing_error_o} = 0;

  reg rx_q, rx_q2, rx_q3;
  initial {rx_q, rx_q2, rx_q3} = 0;
  always @(posedge clk_i) {rx_q3, rx_q2, rx_q} <= {rx_q2, rx_q, rx_i};

  reg busy_q;
  initial busy_q = 0;
  wire tick;

  baud_timer #(
    .ClockHz(ClockHz),
    .Baud   (Baud)
  ) u_timer (
    .clk_i (clk_i),
    .hold_i(!busy_q),
    .tick_o(tick)
  );

  // The start bit travels through a register of ones, and so counts the bits.
  reg [8:0] shift_q;
  initial shift_q = 0;
  assign data_o = shift_q[8:1];

  wire sample = busy_q && tick;
  wire at_start = &shift_q;
  wire at_stop = !shift_q[0];

  always @(posedge clk_i) begin
    if (!busy_q) shift_q <= 9'h1ff;
    else if (sample && !at_stop) shift_q <= {rx_q2, shift_q[8:1]};

    // A start bit that is gone by its middle was a glitch.
    if (!busy_q) busy_q <= rx_q3 && !rx_q2;
    else if (sample && (at_stop || (at_start && rx_q2))) busy_q <= 1'b0;

    valid_o <= sample && at_stop && rx_q2;
    framing_error_o <= sample && at_stop && !rx_q2;
  end

endmodule

`default_nettype wire
