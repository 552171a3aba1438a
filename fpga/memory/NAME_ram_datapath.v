// The logic between a memory's user and its RAM: the encoder, the decoder, and the scrubber, which
// gets the RAM's ports in the cycles that the user leaves free.
//
// Two checks keep one upset LUT or flip-flop from storing wrong data that reads as good:
// - A word is written back only if the RAM's address pins show the address that it was read from.
// - The write data is made uncorrectable unless a second signal confirms the write.
// read_i, write_i and confirm_i must come from a synthesis boundary. Each is then a single net, so
// an upset LUT cannot switch only a part of a port.
module NAME_ram_datapath #(
  parameter Depth       = 256,
  parameter AddressBits = 8,
  parameter SinglePort  = 0,  // If 1, writes use the read port's enable and address too.
  parameter N           = 54,
  parameter K           = 32,
  parameter Corrects    = 3,
  parameter Guarded     = 0,
  parameter Stages      = 0
) (
  input  wire                   clk_i,
  input  wire                   rst_i,

  input  wire                   read_i,
  input  wire                   tag_i,      // The user wants this read's result.
  input  wire [AddressBits-1:0] read_address_i,
  input  wire [1:0]             write_i,    // Both high for a write. Two bits save a LUT level.
  input  wire                   confirm_i,  // High with write_i, but from independent logic.
  input  wire [AddressBits-1:0] write_address_i,
  input  wire [K-1:0]           write_data_i,
  input  wire [N-1:0]           inject_i,

  // The result of the read that was issued 1 + Stages cycles ago.
  output wire                   tag_o,
  output wire                   scrubbed_o,  // It was the scrubber's first read of a word.
  output wire [AddressBits-1:0] address_o,
  output wire [K-1:0]           data_o,
  output wire                   corrected_o,
  output wire                   uncorrectable_o,
  output wire                   suspect_o,   // Its address guard was upset: do not store it.

  input  wire                   scrub_i,
  output wire                   scrub_waits_o,
  output wire                   scrub_corrects_o,
  output wire                   scrub_pass_done_o,

  output wire                   ram_read_o,
  output wire [AddressBits-1:0] ram_read_address_o,
  input  wire [N-1:0]           ram_read_word_i,
  output wire                   ram_write_o,
  output wire [AddressBits-1:0] ram_write_address_o,
  output wire [N-1:0]           ram_write_word_o
);

  localparam [31:0] Last = Depth - 1;
  localparam AddressBytes = (AddressBits + 7) / 8;

  // One error more than the code corrects.
  localparam [N-1:0] Poison = 54'hf;

  wire scrub_wants_read, scrub_wants_write, scrub_word_is_sound;
  wire [AddressBits-1:0] scrub_address, scrub_origin;
  wire [N-1:0] scrub_word;

  // The user has priority on each port.
  wire has_write_port = SinglePort ? read_i : &write_i;
  assign scrub_waits_o = (scrub_wants_read && read_i) || (scrub_wants_write && has_write_port);

  wire [AddressBits-1:0] read_address = read_i ? read_address_i : scrub_address;
  wire [AddressBits-1:0] write_address =
      SinglePort ? read_address : has_write_port ? write_address_i : scrub_address;

  NAME_ram_boundary #(
    .Bits(AddressBits)
  ) u_read_address (
    .in_i (read_address),
    .out_o(ram_read_address_o)
  );

  /* verilator lint_off CMPCONST */
  wire in_range = read_address_i <= Last[AddressBits-1:0];
  /* verilator lint_on CMPCONST */

  NAME_ram_boundary u_read (
    .in_i (read_i ? in_range : scrub_wants_read || (SinglePort && scrub_wants_write)),
    .out_o(ram_read_o)
  );

  generate
    if (SinglePort) begin : gen_one_address
      wire unused_address = |write_address;
      assign ram_write_address_o = ram_read_address_o;
    end else begin : gen_write_address
      NAME_ram_boundary #(
        .Bits(AddressBits)
      ) u_write_address (
        .in_i (write_address),
        .out_o(ram_write_address_o)
      );
    end
  endgenerate

  // The write path.
  wire writes_back;

  NAME_ram_boundary u_writes_back (
    .in_i (scrub_wants_write && !has_write_port),
    .out_o(writes_back)
  );

  wire [AddressBytes:0] at_origin;
  assign at_origin[AddressBytes] = 1'b1;

  NAME_ram_compare #(
    .Bits(AddressBits)
  ) u_at_origin (
    .a_i    (ram_write_address_o),
    .b_i    (scrub_origin),
    .equal_o(at_origin[AddressBytes-1:0])
  );

  // With four inputs of its own, the write enable shares no logic, and is a single LUT.
  wire [1:0] writes, guards;

  NAME_ram_boundary #(
    .Bits(4)
  ) u_write_terms (
    .in_i ({write_i, writes_back && scrub_word_is_sound && &at_origin[AddressBytes:1],
            at_origin[0]}),
    .out_o({writes, guards})
  );

  NAME_ram_boundary u_write (
    .in_i (&writes || &guards),
    .out_o(ram_write_o)
  );

  wire [N-1:0] encoded, new_word;

  NAME_encoder u_encoder (
    .message_i (write_data_i),
    .codeword_o(encoded)
  );

  assign ram_write_word_o = writes_back ? scrub_word : new_word ^ (confirm_i ? inject_i : Poison);

  // The read path. The address on the RAM's pins is delayed along with the word.
  wire [N-1:0] received, decoded, codeword, corrected_word;
  wire scrubber_read;

  generate
    if (Guarded != 0) begin : gen_guard
      wire [N-1:0] write_guard, requested_guard, read_guard, result_guard;

      // From the intended addresses, and not from the RAM's pins, which may be stuck.
      NAME_ram_guard #(
        .AddressBits(AddressBits)
      ) u_guards[1:0] (
        .address_i({write_address, read_address}),
        .guard_o  ({write_guard, requested_guard})
      );

      NAME_ram_guard_delay u_guard_delay (
        .clk_i      (clk_i),
        .guard_i    (requested_guard),
        .at_ram_o   (read_guard),
        .at_result_o(result_guard),
        .upset_o    (suspect_o)
      );

      // A write-back adds exactly the guard that its read removed. So even with a wrong guard, the
      // stored word changes by no more than the decoder's corrections.
      assign new_word = encoded ^ write_guard;
      assign received = ram_read_word_i ^ read_guard;
      assign corrected_word = codeword ^ result_guard;
    end else begin : gen_no_guard
      assign new_word = encoded;
      assign received = ram_read_word_i;
      assign corrected_word = codeword;
      assign suspect_o = 1'b0;
    end
  endgenerate

  NAME_ram_decoder u_decoder (
    .clk_i          (clk_i),
    .received_i     (received),
    .codeword_o     (decoded),
    .message_o      (data_o),
    .corrected_o    (corrected_o),
    .uncorrectable_o(uncorrectable_o)
  );

  NAME_ram_delay #(
    .Bits  (AddressBits + 1),
    .Cycles(1 + Stages)
  ) u_pins (
    .clk_i  (clk_i),
    .clear_i(1'b0),
    .d_i    ({ram_read_o && !read_i && !(SinglePort && ram_write_o), ram_read_address_o}),
    .q_o    ({scrubber_read, address_o})
  );

  NAME_ram_delay #(
    .Cycles(1 + Stages)
  ) u_tag (
    .clk_i  (clk_i),
    .clear_i(rst_i),
    .d_i    (tag_i),
    .q_o    (tag_o)
  );

  // Only a single-error-correcting code needs a check on its decoder: others correct the damage.
  wire miscorrected;

  generate
    if (Corrects == 1) begin : gen_change_check
      NAME_ram_boundary #(
        .Bits(N)
      ) u_codeword (
        .in_i (decoded),
        .out_o(codeword)
      );

      NAME_ram_change_check u_change_check (
        .clk_i     (clk_i),
        .received_i(received),
        .codeword_i(codeword),
        .too_many_o(miscorrected)
      );
    end else begin : gen_no_change_check
      assign {miscorrected, codeword} = {1'b0, decoded};
    end
  endgenerate

  wire [AddressBytes-1:0] at_scrub_address;

  NAME_ram_compare #(
    .Bits(AddressBits)
  ) u_collision (
    .a_i    (write_address_i),
    .b_i    (scrub_address),
    .equal_o(at_scrub_address)
  );

  NAME_ram_scrubber #(
    .Depth      (Depth),
    .AddressBits(AddressBits)
  ) u_scrubber (
    .clk_i          (clk_i),
    .rst_i          (rst_i),
    .start_i        (scrub_i),
    .checked_o      (scrubbed_o),
    .correcting_o   (scrub_corrects_o),
    .pass_done_o    (scrub_pass_done_o),
    .address_o      (scrub_address),
    .wants_read_o   (scrub_wants_read),
    .wants_write_o  (scrub_wants_write),
    .may_read_i     (!read_i),
    .may_write_i    (!has_write_port),
    .overwritten_i  (&{write_i, at_scrub_address}),
    .was_read_i     (scrubber_read),
    .read_address_i (address_o),
    .codeword_i     (corrected_word),
    .corrected_i    (corrected_o),
    .uncorrectable_i(uncorrectable_o || miscorrected || suspect_o),
    .codeword_o     (scrub_word),
    .origin_o       (scrub_origin),
    .sound_o        (scrub_word_is_sound)
  );

endmodule
