// Executes request frames. A request is a command, two sequence bytes and any number of items; the
// reply echoes that header and has one result for each item. It knows nothing of their meaning.

`default_nettype none

module command_server #(
  parameter ItemBytes = 4,  // The longest item.
  parameter IndexBits = 5   // Enough to number the bytes of any item or result.
) (
  input  wire                   clk_i,
  input  wire [7:0]             request_data_i,
  input  wire                   request_end_i,
  input  wire                   request_valid_i,
  output wire                   request_ready_o,
  output wire [7:0]             reply_data_o,
  output wire                   reply_end_o,
  output wire                   reply_valid_o,
  input  wire                   reply_ready_i,
  output reg  [2:0]             command_o,     // 0 stands for every command above 7.
  input  wire                   known_i,       // The items of other commands get no results.
  input  wire [IndexBits-1:0]   last_item_byte_i,
  input  wire [IndexBits-1:0]   last_result_byte_i,
  output reg  [8*ItemBytes-1:0] item_o,        // At the top; stable from start_o to the next item.
  output reg                    start_o,
  input  wire                   done_i,        // A one-cycle pulse, after start_o.
  output reg  [IndexBits-1:0]   index_o,
  input  wire [7:0]             result_byte_i  // The result's byte number index_o.
);

  initial {command_o, item_o, start_o, index_o} = 0;

  localparam [2:0] Command = 0, SequenceLow = 1, SequenceHigh = 2, Gather = 3, Run = 4, Reply = 5;
  localparam [7:0] ReplyBit = 8'h80;

  reg [2:0] state_q;
  initial state_q = Command;

  wire replying = state_q == Reply;
  wire reading = !state_q[2];
  // The header and the end mark pass straight through to the reply.
  wire passing = reading && (state_q != Gather || request_end_i);

  assign request_ready_o = passing ? reply_ready_i : reading;
  assign reply_valid_o = replying || (passing && request_valid_i);
  assign reply_end_o = reading && request_end_i;
  assign reply_data_o =
      replying ? result_byte_i : request_data_i | (state_q == Command ? ReplyBit : 8'h00);

  wire read = request_valid_i && request_ready_o;
  wire ended = read && request_end_i;
  wire gathered = read && !passing && known_i;
  wire replied = replying && reply_ready_i;
  wire last = index_o == (replying ? last_result_byte_i : last_item_byte_i);

  always @(posedge clk_i) begin
    if (ended) state_q <= Command;
    else if (read && state_q == Command) state_q <= SequenceLow;
    else if (read && state_q == SequenceLow) state_q <= SequenceHigh;
    else if (read && state_q == SequenceHigh) state_q <= Gather;
    else if (gathered && last) state_q <= Run;
    else if (state_q == Run && done_i) state_q <= Reply;
    else if (replied && last) state_q <= Gather;

    if (read && state_q == Command) command_o <= request_data_i[7:3] == 0 ? request_data_i[2:0] : 0;
    if (gathered) item_o <= {request_data_i, item_o[8*ItemBytes-1:8]};
    if (ended || gathered || replied) index_o <= ended || last ? 0 : index_o + 1'b1;
    start_o <= gathered && last;
  end

endmodule

`default_nettype wire
