// The decoder between two registers, with a counter for its latency in cycles.
//
// In every cycle without a word, the decoder gets a neighbour word: word_i XOR one of four masks,
// which change its data and its errors. So an output that comes a cycle early or late is wrong.
// The mask changes from one single word, or one stream of words, to the next.

`default_nettype none

module core_runner #(
  parameter           N     = 32,
  parameter           K     = 16,
  parameter [4*N-1:0] Masks = {4 * N{1'b1}}
) (
  input  wire           clk_i,
  /* verilator lint_off UNUSEDSIGNAL */
  input  wire           rst_i,       // Only a pipelined decoder has a reset.
  /* verilator lint_on UNUSEDSIGNAL */
  input  wire [N-1:0]   word_i,
  input  wire           start_i,     // A single word, which is stable until valid_o.
  input  wire           valid_i,     // One word of a stream.
  output reg  [N-1:0]   received_o,  // What is in the decoder: a word, one cycle after valid_i.
  output wire [N+K+1:0] outputs_o,   // {codeword, message, uncorrectable, corrected}
  output reg  [N+K+1:0] answer_o,    // A word's outputs, one cycle later, and held.
  output reg            valid_o,
  output wire [5:0]     clocks_o     // The decoder's latency, for a single word.
);

  initial {received_o, answer_o, valid_o} = 0;

  // High in turn for the cycle before a single word, for its own, and for the one after it.
  /* verilator lint_off UNUSEDSIGNAL */
  reg [2:0] lone_q;
  reg [2:0] turn_q;  // Its top bit matters only to a pipeline.
  /* verilator lint_on UNUSEDSIGNAL */
  reg streaming_q, offered_q;
  initial {lone_q, turn_q, streaming_q, offered_q} = 0;
  wire is_word = valid_i || lone_q[1];
  wire valid_neighbour, answered;

  reg [N-1:0] mask;
  integer i;
  always @* begin
    mask = 0;
    for (i = 0; i < 4; i = i + 1) if (!is_word && turn_q[1:0] == i[1:0]) mask = Masks[N*i+:N];
  end

  always @(posedge clk_i) begin
    lone_q <= {lone_q[1:0], start_i};
    streaming_q <= valid_i;
    if (start_i || (streaming_q && !valid_i)) turn_q <= turn_q + 1'b1;
    offered_q <= is_word || valid_neighbour;
    received_o <= word_i ^ mask;
    valid_o <= answered;
    if (answered) answer_o <= outputs_o;
  end

`ifdef PIPELINED
  // Registers that load only with valid_i would never see a neighbour. So in four turns of eight a
  // single word's neighbours are valid too, and the word's result is the second of the three.
  reg flanked_q, skipping_q, waiting_q;
  reg [5:0] clocks_q;
  initial {flanked_q, skipping_q, waiting_q, clocks_q} = 0;
  wire any_answer;
  assign valid_neighbour = flanked_q && (lone_q[0] || lone_q[2]);
  assign answered = any_answer && !skipping_q;
  assign clocks_o = clocks_q;

  always @(posedge clk_i) begin
    if (start_i || valid_i) {flanked_q, skipping_q} <= {2{start_i && turn_q[2]}};
    else if (any_answer && flanked_q) skipping_q <= !skipping_q;

    waiting_q <= is_word || (waiting_q && !answered);
    if (is_word) clocks_q <= 0;
    else if (waiting_q && !answered) clocks_q <= clocks_q + 1'b1;
  end
`else
  assign valid_neighbour = 1'b0;
  assign answered = offered_q;
  assign clocks_o = 0;
`endif

  core u_core (
`ifdef PIPELINED
    .clk_i          (clk_i),
    .rst_i          (rst_i),
    .valid_i        (offered_q),
    .valid_o        (any_answer),
`endif
    .received_i     (received_o),
    .codeword_o     (outputs_o[K+2+:N]),
    .message_o      (outputs_o[2+:K]),
    .corrected_o    (outputs_o[0]),
    .uncorrectable_o(outputs_o[1])
  );

endmodule

`default_nettype wire
