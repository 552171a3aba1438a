// The handshake for a bus that can issue a request in every cycle. Each accepted request gets its
// response 1 + Stages cycles later.
module NAME_bus_pipelined #(
  parameter Stages = 0
) (
  input  wire clk_i,
  input  wire rst_i,
  input  wire cancel_i,         // Drops the outstanding responses.
  input  wire request_i,
  input  wire scrub_waits_i,
  output wire serves_o,         // The request has the RAM in this cycle.
  input  wire accepts_i,        // This is its last cycle on the RAM.
  input  wire reads_word_i,     // These two are high only with accepts_i.
  input  wire refuses_i,
  input  wire uncorrectable_i,  // From the decoder.
  output wire response_o,
  output wire error_o
);

  // After waiting 32 cycles, the scrubber gets the cycle after the next access: under 3% of all.
  reg [5:0] waited_q;
  reg scrubbers_turn_q;
  initial {waited_q, scrubbers_turn_q} = 0;

  always @(posedge clk_i) begin
    if (rst_i || !scrub_waits_i) waited_q <= 0;
    else if (!waited_q[5]) waited_q <= waited_q + 1'b1;
    scrubbers_turn_q <= waited_q[5] && accepts_i;
  end

  assign serves_o = request_i && !scrubbers_turn_q && !rst_i;

  // Three bits track each access, in TMR: an upset would hang the bus, or misreport a write.
  wire [3*Stages+2:0] pending_q;
  wire [2:0] accepted = {accepts_i, refuses_i, reads_word_i};
  wire [3*Stages+5:0] pending = {pending_q, accepted};

  NAME_ram_triple #(
    .Bits(3 * Stages + 3)
  ) u_pending (
    .clk_i(clk_i),
    .d_i  (rst_i || cancel_i ? {(3 * Stages + 3) {1'b0}} : pending[3*Stages+2:0]),
    .q_o  (pending_q)
  );

  // The boundary leaves one LUT between the decoder's flag and error_o.
  wire was_refused, was_read;

  NAME_ram_boundary #(
    .Bits(3)
  ) u_due (
    .in_i (pending[3*Stages+3+:3]),
    .out_o({response_o, was_refused, was_read})
  );

  assign error_o = was_refused || (was_read && uncorrectable_i);

endmodule
