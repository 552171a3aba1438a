// A sound decoder passes. Each kind of wrong answer is counted, located, and changes the signature.
module self_test_tb;
  `include "check.vh"

  parameter Stages = 0;

  // RM(1,3) keeps the runs short: 9 patterns of up to one error, and 28 more of two.
  localparam N = 8, K = 4, Messages = 3;

  reg start = 1'b0, rst = 1'b1, beyond = 1'b0;
  wire [N-1:0] word, received;
  wire [N+K+1:0] outputs, answer;
  wire [31:0] signature;
  wire [18:0] clocks, failures, first_failure;
  wire done, valid, answered;

  core_runner #(.N(N), .K(K)) u_runner (
    .clk_i(clk), .rst_i(rst), .word_i(word), .start_i(1'b0), .valid_i(valid),
    .received_o(received), .outputs_o(outputs), .answer_o(answer), .valid_o(answered), .clocks_o()
  );

  // The bits of {valid, answer} that are flipped, in two answers of a run.
  reg [N+K+2:0] flips = 0;
  integer answers, victim = 0;
  wire [N+K+2:0] seen =
      {answered, answer} ^ (answered && (answers == victim || answers == victim + 2) ? flips : 0);
  // An odd pipeline's data is compared a clock earlier.
  wire [N+K+1:0] seen_early =
      outputs ^ (answers + answered == victim || answers + answered == victim + 2 ? flips : 0);
  always @(posedge clk) answers <= start ? 0 : answers + answered;

  self_test #(.N(N), .K(K), .T(1), .Stages(Stages)) u_dut (
    .clk_i(clk), .start_i(start), .first_i(4'h5), .last_low_i(6'h07), .beyond_i(beyond), .lane_i(8'b0),
    .partner_i(4'hf), .done_o(done), .word_o(word), .word_valid_o(valid), .received_i(received),
    .outputs_i(seen_early),
    .answer_i(seen[N+K+1:0]), .answer_valid_i(seen[N+K+2]),
    .clocks_o(clocks), .failures_o(failures), .first_failure_o(first_failure),
    .signature_o(signature)
  );

  // The signature again, from the words as they were sent.
  reg [31:0] expected;
  reg [N-1:0] words[0:255];
  integer sent;
  always @(posedge clk) begin
    if (start) {sent, expected} = 0;
    if (valid) words[sent] = word;
    sent = sent + valid;
    if (answered) begin
      expected = (expected >> 1) ^ (expected[0] ? 32'h80200003 : 0) ^
          {answer[1] ? {N + K{1'b0}} : seen[N+K+1:2], seen[1:0], ^words[answers]};
    end
  end

  task run(input integer failing);
    begin
      start = 1'b1;
      tick(1);
      start = 1'b0;
      wait (done) tick(3);
      check(answers == Messages * (beyond ? 37 : 9), "every word");
      check(clocks == answers + Messages * (3 + Stages), "one word a clock");
      check(failures == failing, "the count of failures");
      check(failing == 0 || first_failure == victim, "the first failure");
      check(signature === expected, "the signature");
    end
  endtask

  integer i;
  initial begin
    tick(10);
    rst = 1'b0;
    run(0);
    check(words[0] != words[9] && words[9] != words[18], "three messages");
    for (i = 0; i < 8; i = i + 1) begin
      check((words[i] ^ words[i+1] ^ (3 << i >> 1)) === 8'h69, "a partner's word after each");
    end
    // Word 9 has no error, and word 11 has one.
    victim = 9;
    for (i = 0; i < N + K + 3; i = i + 1) begin
      flips = 1 << i;
      run(2);
    end
    {beyond, flips} = {1'b1, {N + K + 3{1'b0}}};
    run(0);
    // Words 34 and 36 have two errors, so only their flags and valid bits count.
    victim = 34;
    for (i = 0; i < N + K + 3; i = i + 1) begin
      flips = 1 << i;
      run(i < 2 || i == N + K + 2 ? 2 : 0);
    end
    pass;
  end
endmodule
