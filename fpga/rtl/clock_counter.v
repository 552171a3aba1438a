// A frequency counter: how many times 32 cycles of the fast clock pass in 2^WindowBits cycles of
// the system clock. It also watches the PLL's lock.

`default_nettype none

module clock_counter #(
  parameter WindowBits = 14
) (
  input  wire                  clk_i,
  input  wire                  fast_clk_i,  // Under 32 times as fast as clk_i.
  input  wire                  locked_i,
  input  wire                  start_i,
  output reg                   done_o,
  output reg  [WindowBits-1:0] count_o,
  output reg                   unlocked_o   // In some cycle since start_i.
);

  initial {done_o, count_o, unlocked_o} = 0;

  reg counting_q;
  reg [WindowBits-1:0] window_q;
  initial {counting_q, window_q} = 0;

  // The divider's carries are registered, so that it runs at any clock that the PLL can make.
  localparam Bits = 6;
  reg [1:0] running_q;
  reg [Bits-1:0] divider_q;
  reg [Bits-2:0] carry_q;
  initial {running_q, divider_q, carry_q} = 0;
  wire [Bits-1:0] toggles = {carry_q, running_q[1]};

  always @(posedge fast_clk_i) begin
    running_q <= {running_q[0], counting_q};
    divider_q <= divider_q ^ toggles;
    carry_q <= divider_q[Bits-2:0] & toggles[Bits-2:0];
  end

  reg [2:0] divided_q;
  reg [1:0] locked_q;
  initial {divided_q, locked_q} = 0;

  always @(posedge clk_i) begin
    divided_q <= {divided_q[1:0], divider_q[Bits-1]};
    locked_q <= {locked_q[0], locked_i};
    counting_q <= start_i || (counting_q && !(&window_q));
    done_o <= &window_q;
    if (counting_q) window_q <= window_q + 1'b1;
    if (counting_q && divided_q[2] != divided_q[1]) count_o <= count_o + 1'b1;
    if (!locked_q[1]) unlocked_o <= 1'b1;
    if (start_i) {count_o, unlocked_o} <= 0;
  end

endmodule

`default_nettype wire
