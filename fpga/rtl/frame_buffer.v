// Queues whole frames. The reader sees a frame only once it has proved good, without its CRC, and
// followed by an end mark. A frame that is bad or does not fit leaves no trace.

`default_nettype none

module frame_buffer #(
  parameter AddressBits = 11
) (
  input  wire       clk_i,
  input  wire [7:0] data_i,
  input  wire       valid_i,     // This, good_i and bad_i come at least three cycles apart.
  input  wire       good_i,
  input  wire       bad_i,
  output wire       overflow_o,  // A good frame was dropped for lack of room.
  output wire [7:0] data_o,
  output wire       end_o,
  output reg        valid_o,
  input  wire       ready_i      // An entry is taken when valid_o and ready_i are both high.
);

  initial valid_o = 0;

  localparam [AddressBits-1:0] Forward = 1, BackOverCrc = -4;

  // The two ports never use one entry at once, so no logic need settle a collision.
  (* no_rw_check *) reg [8:0] memory_q[0:(1 << AddressBits) - 1];
  reg [AddressBits-1:0] write_q, committed_q, read_q;
  reg lost_q, seal_q, commit_q;
  initial {write_q, committed_q, read_q, lost_q, seal_q, commit_q} = 0;

  wire [AddressBits-1:0] write_d = write_q + (good_i ? BackOverCrc : Forward);
  wire full = write_d == read_q;
  wire drop = bad_i || overflow_o;
  assign overflow_o = good_i && lost_q;

  always @(posedge clk_i) begin
    if (valid_i || seal_q) memory_q[write_q] <= {seal_q, data_i};

    if (drop) write_q <= committed_q;
    else if ((valid_i && !full) || good_i || seal_q) write_q <= write_d;

    if (good_i || bad_i) lost_q <= 1'b0;
    else if (valid_i && full) lost_q <= 1'b1;

    seal_q <= good_i && !lost_q;
    commit_q <= seal_q;
    if (commit_q) committed_q <= write_q;
  end

  reg [8:0] entry_q;
  assign {end_o, data_o} = entry_q;

  wire taken = valid_o && ready_i;

  always @(posedge clk_i) begin
    entry_q <= memory_q[read_q];
    valid_o <= read_q != committed_q && !taken;
    if (taken) read_q <= read_q + 1'b1;
  end

endmodule

`default_nettype wire
