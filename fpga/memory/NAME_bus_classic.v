// The handshake for a bus that holds each request until its response. Dropping the request early
// cancels the response. The scrubber gets the wait states, and never delays an access.
module NAME_bus_classic #(
  parameter Stages = 0
) (
  input  wire clk_i,
  input  wire rst_i,
  input  wire request_i,
  input  wire reads_word_i,
  input  wire partial_write_i,
  output wire serves_o,         // The request has the RAM in this cycle.
  input  wire accepts_i,        // This is its last cycle on the RAM.
  input  wire refuses_i,
  input  wire uncorrectable_i,  // From the decoder.
  output wire response_o,
  output wire error_o
);

  wire waiting_q;
  wire [Stages:0] accepted_q;  // Bit i: the request was accepted i + 1 cycles ago.

  wire is_due = reads_word_i ? accepted_q[Stages] : accepted_q[0];
  assign serves_o = request_i && !waiting_q && !rst_i;

  // The boundary leaves one LUT between the decoder's flag and the bus.
  wire is_read, is_refused;

  NAME_ram_boundary #(
    .Bits(3)
  ) u_due (
    .in_i ({request_i && (partial_write_i ? accepts_i : is_due), reads_word_i, refuses_i}),
    .out_o({response_o, is_read, is_refused})
  );

  assign error_o = is_read ? uncorrectable_i : is_refused;

  wire waiting_d = request_i && !partial_write_i && !is_due && !rst_i;
  wire [Stages:0] accepted_d = !waiting_d ? 0 : waiting_q ? accepted_q << 1 : 1;

  // An upset could acknowledge a write that was never done.
  NAME_ram_triple #(
    .Bits(Stages + 2)
  ) u_state (
    .clk_i(clk_i),
    .d_i  ({waiting_d, accepted_d}),
    .q_o  ({waiting_q, accepted_q})
  );

endmodule
