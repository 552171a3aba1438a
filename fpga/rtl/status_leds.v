// One LED blinks to show that the design runs. The other is lit while frames arrive.

`default_nettype none

module status_leds #(
  parameter CounterBits = 23,  // Sets the blink's period, a quarter of which is the traffic pulse.
  parameter ActiveLow   = 0
) (
  input  wire clk_i,
  input  wire traffic_i,
  output wire alive_o,
  output wire traffic_o,
  output wire elapsed_o  // First high after 256 cycles.
);

  reg [CounterBits-1:0] clocks_q;
  reg phase_q;
  reg [1:0] glow_q;
  initial {clocks_q, phase_q, glow_q} = 0;

  wire phase = clocks_q[CounterBits-4];

  always @(posedge clk_i) begin
    clocks_q <= clocks_q + 1'b1;
    phase_q <= phase;
    if (traffic_i) glow_q <= 2'b11;
    else if (phase_q && !phase) glow_q <= glow_q >> 1;
  end

  assign elapsed_o = clocks_q[8];
  assign alive_o = clocks_q[CounterBits-1] ^ (ActiveLow != 0);
  assign traffic_o = glow_q[0] ^ (ActiveLow != 0);

endmodule

`default_nettype wire
