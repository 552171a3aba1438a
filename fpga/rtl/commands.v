// What each command means: the sizes of its items and results, and the unit that runs it.
// docs/protocol.md is the specification.

`default_nettype none

module commands #(
  parameter         N         = 32,
  parameter         K         = 16,
  parameter         T         = 3,
  parameter         Lanes     = 1,
  parameter         Stages    = 0,
  parameter         CountBits = 19,
  parameter [7:0]   Offered   = 8'b0100_1110,  // Bit c is set if this image has command c.
  parameter [255:0] Identity  = 0,

  parameter [4*N-1:0] Masks = {4 * N{1'b1}}
) (
  input  wire        clk_i,
  /* verilator lint_off UNUSEDSIGNAL */
  input  wire        fast_clk_i,  // Each image uses either these two or the reset.
  input  wire        locked_i,
  input  wire        rst_i,
  /* verilator lint_on UNUSEDSIGNAL */
  input  wire [23:0] errors_i,
  input  wire [7:0]  request_data_i,
  input  wire        request_end_i,
  input  wire        request_valid_i,
  output wire        request_ready_o,
  output wire [7:0]  reply_data_o,
  output wire        reply_end_o,
  output wire        reply_valid_o,
  input  wire        reply_ready_i
);

  localparam [2:0] Hello = 1, Decode = 2, SelfTest = 3, Probe = 4, Count = 5, PairedTest = 6;
  localparam [7:0] Turns = 8;  // Of core_runner's neighbours.

  localparam WordBytes = (N + 7) / 8, MessageBytes = (K + 7) / 8;
  localparam RunBytes = MessageBytes + (Lanes == 1 ? 1 : 2);  // A self-test's item.
  localparam ItemBytes = WordBytes > RunBytes ? WordBytes : RunBytes;
  localparam RunAt = 8 * (ItemBytes - RunBytes), OptionsAt = RunAt + 8 * MessageBytes;
  localparam HelloBytes = 28, AnswerBytes = WordBytes + MessageBytes + 1, TestBytes = 16;
  localparam AnswerIndexBits = $clog2(AnswerBytes + 1);
  localparam IndexBits = AnswerIndexBits > 5 ? AnswerIndexBits : 5;

  wire [2:0] command;
  wire [IndexBits-1:0] index;
  /* verilator lint_off UNUSEDSIGNAL */
  wire [8*ItemBytes-1:0] item;  // Not every image uses every bit.
  /* verilator lint_on UNUSEDSIGNAL */
  wire start, done;
  wire [N+K+1:0] answer;
  wire [5:0] clocks;
  wire [7:0] control;
  wire [CountBits-1:0] test_clocks, failures, first_failure;
  wire [31:0] signature;
  wire [15:0] clock_result;

  wire hello = command == Hello;
  wire counting = Offered[Count] && command == Count;
  wire paired = command == PairedTest;
  wire testing = Offered[SelfTest] && (command == SelfTest || paired || !Offered[Decode]);
  wire [N-1:0] word = item[8*(ItemBytes-WordBytes)+:N];

  // In block RAM the build id costs no LUTs, and does not move the placement.
  (* rom_style = "block" *) reg [7:0] identity[0:31];
  reg [7:0] identity_q;
  integer i;
  initial for (i = 0; i < 32; i = i + 1) identity[i] = Identity[8*i+:8];
  always @(posedge clk_i) identity_q <= identity[index[4:0]];

  // Only an image with Decode reports link errors: the self-test leaves an HX1K no room to count.
  wire [31:0] errors = {Turns, Offered[Decode] ? errors_i : 24'b0};

  // Each result is padded, so that any index selects a byte of it.
  reg [(8 << AnswerIndexBits) - 1:0] answer_result;
  reg [8*TestBytes-1:0] test_result;
  always @* begin
    {answer_result, test_result} = 0;
    answer_result[0+:N] = answer[K+2+:N];
    answer_result[8*WordBytes+:K] = answer[2+:K];
    answer_result[8*(AnswerBytes-1)+:16] = {control, clocks, answer[1:0]};
    test_result[0+:32] = signature;
    test_result[32+:CountBits] = test_clocks;
    test_result[64+:CountBits] = failures;
    test_result[96+:CountBits] = first_failure;
  end

  /* verilator lint_off UNUSEDSIGNAL */
  wire [31:0] last_item_byte = hello || counting ? 0 : testing ? RunBytes - 1 : WordBytes - 1;
  wire [31:0] last_result_byte =
      hello ? HelloBytes - 1 :
      counting ? 1 :
      testing ? TestBytes - 1 :
      Offered[Probe] ? AnswerBytes : AnswerBytes - 1;
  /* verilator lint_on UNUSEDSIGNAL */
  wire [7:0] result_byte =
      hello ? (index[4:2] == 3'b110 ? errors[8*index[1:0]+:8] : identity_q) :
      counting ? clock_result[8*index[0]+:8] :
      testing ? test_result[8*index[3:0]+:8] :
      answer_result[8*index[AnswerIndexBits-1:0]+:8];

  command_server #(
    .ItemBytes(ItemBytes),
    .IndexBits(IndexBits)
  ) u_server (
    .clk_i             (clk_i),
    .request_data_i    (request_data_i),
    .request_end_i     (request_end_i),
    .request_valid_i   (request_valid_i),
    .request_ready_o   (request_ready_o),
    .reply_data_o      (reply_data_o),
    .reply_end_o       (reply_end_o),
    .reply_valid_o     (reply_valid_o),
    .reply_ready_i     (reply_ready_i),
    .command_o         (command),
    .known_i           (Offered[command]),
    .last_item_byte_i  (last_item_byte[IndexBits-1:0]),
    .last_result_byte_i(last_result_byte[IndexBits-1:0]),
    .item_o            (item),
    .start_o           (start),
    .done_i            (hello || done),
    .index_o           (index),
    .result_byte_i     (result_byte)
  );

  wire run = start && !hello;

  generate
    if (Offered[Probe]) begin : gen_probe
      wire probed, counted, enable_late, unlocked;

      delay_probe #(
        .N     (N),
        .K     (K),
        .Stages(Stages)
      ) u_probe (
        .clk_i        (clk_i),
        .fast_clk_i   (fast_clk_i),
        .word_i       (word),
        .start_i      (run && !counting),
        .done_o       (probed),
        .answer_o     (answer),
        .control_o    (control),
        .enable_late_o(enable_late)
      );

      clock_counter u_counter (
        .clk_i     (clk_i),
        .fast_clk_i(fast_clk_i),
        .locked_i  (locked_i),
        .start_i   (run && counting),
        .done_o    (counted),
        .count_o   (clock_result[13:0]),
        .unlocked_o(unlocked)
      );

      assign done = probed || counted;
      assign clock_result[15:14] = {unlocked, 1'b0};
      assign clocks = {4'b0, unlocked, enable_late};
      assign {test_clocks, failures, first_failure, signature} = 0;
    end else begin : gen_runner
      wire [N-1:0] test_word;
      /* verilator lint_off UNUSEDSIGNAL */
      wire [N-1:0] received;  // Only the self-test watches these two.
      wire [N+K+1:0] outputs;
      /* verilator lint_on UNUSEDSIGNAL */
      wire test_valid, test_done, answered;

      core_runner #(
        .N    (N),
        .K    (K),
        .Masks(Masks)
      ) u_runner (
        .clk_i     (clk_i),
        .rst_i     (rst_i),
        .word_i    (testing ? test_word : word),
        .start_i   (run && !testing),
        .valid_i   (test_valid),
        .received_o(received),
        .outputs_o (outputs),
        .answer_o  (answer),
        .valid_o   (answered),
        .clocks_o  (clocks)
      );
      assign done = testing ? test_done : answered;
      assign {control, clock_result} = 0;

      if (Offered[SelfTest]) begin : gen_self_test
        localparam [K-1:0] LowestBit = 1;
        wire [K-1:0] partner = !paired ? 0 : item[OptionsAt+6] ? {K{1'b1}} : LowestBit;

        self_test #(
          .N        (N),
          .K        (K),
          .T        (T),
          .Lanes    (Lanes),
          .Stages   (Stages),
          .CountBits(CountBits)
        ) u_self_test (
          .clk_i          (clk_i),
          .start_i        (run && testing),
          .first_i        (item[RunAt+:K]),
          .last_low_i     (item[OptionsAt+:6]),
          .partner_i      (partner),
          .beyond_i       (item[OptionsAt+7]),
          .lane_i         (Lanes == 1 ? 8'b0 : item[8*(ItemBytes-1)+:8]),
          .done_o         (test_done),
          .word_o         (test_word),
          .word_valid_o   (test_valid),
          .received_i     (received),
          .outputs_i      (outputs),
          .answer_i       (answer),
          .answer_valid_i (answered),
          .clocks_o       (test_clocks),
          .failures_o     (failures),
          .first_failure_o(first_failure),
          .signature_o    (signature)
        );
      end else begin : gen_no_self_test
        assign {test_word, test_valid, test_done} = 0;
        assign {test_clocks, failures, first_failure, signature} = 0;
      end
    end
  endgenerate

endmodule

`default_nettype wire
