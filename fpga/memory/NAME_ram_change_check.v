// Detects that the decoder changed more than one bit of a lane (an interleaved codeword). With a
// single-error-correcting code only an upset decoder does, and its result could pass as good data.
module NAME_ram_change_check #(
  parameter N      = 54,
  parameter Lanes  = 1,
  parameter Stages = 0
) (
  input  wire         clk_i,
  input  wire [N-1:0] received_i,
  input  wire [N-1:0] codeword_i,  // The decoder's output for it.
  output wire         too_many_o
);

  wire [N-1:0] received;

  NAME_ram_delay #(
    .Bits  (N),
    .Cycles(Stages)
  ) u_received (
    .clk_i  (clk_i),
    .clear_i(1'b0),
    .d_i    (received_i),
    .q_o    (received)
  );

  function automatic two_in_a_lane(input [N-1:0] changed);
    integer j;
    reg [Lanes-1:0] seen;
    begin
      {two_in_a_lane, seen} = 0;
      for (j = 0; j < N; j = j + 1) begin
        two_in_a_lane = two_in_a_lane || (changed[j] && seen[j%Lanes]);
        seen[j%Lanes] = seen[j%Lanes] || changed[j];
      end
    end
  endfunction

  assign too_many_o = two_in_a_lane(received ^ codeword_i);

endmodule
