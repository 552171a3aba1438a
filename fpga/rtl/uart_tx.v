// Sends 8N1, with no gap between bytes that are offered in time. It has no buffer.

`default_nettype none

module uart_tx #(
  parameter ClockHz = 12_000_000,
  parameter Baud    = 1_000_000
) (
  input  wire       clk_i,
  input  wire [7:0] data_i,
  input  wire       valid_i,
  output wire       ready_o,  // A byte is taken when valid_i and ready_o are both high.
  output wire       tx_o
);

  wire tick;

  baud_timer #(
    .ClockHz(ClockHz),
    .Baud   (Baud)
  ) u_timer (
    .clk_i (clk_i),
    .hold_i(1'b0),
    .tick_o(tick)
  );

  // The stop bit is the last one in the register, so an empty register means a free line.
  reg [8:0] shift_q;
  initial shift_q = 0;
  // Inverted, because flip-flops start at 0 and the line must start high.
  reg tx_nq;
  initial tx_nq = 0;

  wire idle = shift_q == 0;
  assign ready_o = tick && idle;
  assign tx_o = !tx_nq;

  always @(posedge clk_i) begin
    if (tick) begin
      tx_nq <= idle ? valid_i : !shift_q[0];
      shift_q <= idle && valid_i ? {1'b1, data_i} : shift_q >> 1;
    end
  end

endmodule

`default_nettype wire
