// One tick per bit. The clock need not be a multiple of the baud rate: the remainder carries over.

`default_nettype none

module baud_timer #(
  parameter ClockHz = 12_000_000,
  parameter Baud    = 1_000_000
) (
  input  wire clk_i,
  input  wire hold_i,  // After this falls, the first tick comes in the middle of the start bit.
  output wire tick_o
);

  function integer gcd(input integer a, input integer b);
    integer rest;
    begin
      gcd = a;
      while (b != 0) begin
        rest = gcd % b;
        gcd = b;
        b = rest;
      end
    end
  endfunction

  localparam integer Period = ClockHz / gcd(ClockHz, Baud);
  localparam integer Step = Baud / gcd(ClockHz, Baud);
  localparam integer Bits = $clog2(Period) + 1;
  localparam integer Reload = Period - Step;
  localparam integer Fall = -Step;
  // Half a bit, less the cycles that it takes to see an edge and to release hold_i.
  localparam integer Start = (Period - 3 * Step) / 2 - Step;

  // Counting down through zero makes the sign bit the tick, with no comparator.
  reg [Bits-1:0] phase_q;
  initial phase_q = 0;
  assign tick_o = phase_q[Bits-1];

  always @(posedge clk_i) begin
    phase_q <= hold_i ? Start[Bits-1:0] : phase_q + (tick_o ? Reload[Bits-1:0] : Fall[Bits-1:0]);
  end

endmodule

`default_nettype wire
