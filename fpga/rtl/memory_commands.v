// The commands of the memtest image. docs/protocol.md is the specification.
//
// An operation changes the memory, so it must run exactly once, and in order. Each carries the
// operation count that it expects, and runs only then. A repeated one gets its result from a log.

`default_nettype none

module memory_commands #(
  parameter         N        = 32,
  parameter         K        = 16,
  parameter         Stages   = 0,
  parameter         InitFile = "",
  parameter [255:0] Identity = 0
) (
  input  wire       clk_i,
  input  wire       rst_i,
  input  wire [7:0] request_data_i,
  input  wire       request_end_i,
  input  wire       request_valid_i,
  output wire       request_ready_o,
  output wire [7:0] reply_data_o,
  output wire       reply_end_o,
  output wire       reply_valid_o,
  input  wire       reply_ready_i
);

  localparam [2:0] Hello = 1, Memory = 7;
  localparam Depth = Identity[239:224] + 1;  // Bytes 28 and 29 of the handshake.
  localparam WordBytes = (N + 7) / 8, MessageBytes = (K + 7) / 8;
  localparam HelloBytes = 32, ItemBytes = 5 + MessageBytes + WordBytes;
  localparam ResultBytes = 9 + MessageBytes, ResultIndexBits = $clog2(ResultBytes);
  localparam LongerBytes = ItemBytes > ResultBytes ? ItemBytes : ResultBytes;
  localparam IndexBits = $clog2(LongerBytes > HelloBytes ? LongerBytes : HelloBytes);
  localparam SlotBits = 6;

  wire [2:0] command;
  /* verilator lint_off UNUSEDSIGNAL */
  wire [IndexBits-1:0] index;   // A result is shorter than a wide item.
  wire [8*ItemBytes-1:0] item;  // Its fields are padded to whole bytes.
  /* verilator lint_on UNUSEDSIGNAL */
  wire start, done;
  wire [4:0] status;
  wire [K-1:0] data;
  wire [47:0] counts;

  // The top bit stays set, so that 0 always means a board that was just configured.
  reg [15:0] count_q;
  initial count_q = 0;

  wire hello = command == Hello;
  wire run = start && !hello && item[15:0] == count_q;
  always @(posedge clk_i) if (run) count_q <= {1'b1, count_q[14:0] + 1'b1};

  memory_runner #(
    .N       (N),
    .K       (K),
    .Stages  (Stages),
    .Depth   (Depth),
    .InitFile(InitFile)
  ) u_runner (
    .clk_i    (clk_i),
    .rst_i    (rst_i),
    .start_i  (run),
    .actions_i(item[16+:6]),
    .address_i(item[24+:16]),
    .data_i   (item[40+:K]),
    .inject_i (item[40+8*MessageBytes+:N]),
    .done_o   (done),
    .status_o (status),
    .data_o   (data),
    .counts_o (counts)
  );

  // Padded, so that any index selects a byte of it.
  reg [(8 << ResultIndexBits) - 1:0] latest;
  always @* begin
    latest = 0;
    latest[0+:72+K] = {data, counts, 3'b0, status, count_q};
  end

  // The latest result is logged byte by byte while it is sent. Its own slot is never read.
  wire [ResultIndexBits-1:0] place = index[ResultIndexBits-1:0];
  wire [SlotBits-1:0] latest_slot = count_q[SlotBits-1:0], asked_slot = item[SlotBits-1:0] + 1'b1;
  (* no_rw_check *) reg [7:0] log_q[0:(1 << (SlotBits + ResultIndexBits)) - 1];
  reg [7:0] logged_q;
  always @(posedge clk_i) begin
    log_q[{latest_slot, place}] <= latest[8*place+:8];
    logged_q <= log_q[{asked_slot, place}];
  end

  (* rom_style = "block" *) reg [7:0] identity[0:31];
  reg [7:0] identity_q;
  integer i;
  initial for (i = 0; i < 32; i = i + 1) identity[i] = Identity[8*i+:8];
  always @(posedge clk_i) identity_q <= identity[index[4:0]];

  wire [7:0] result_byte =
      hello ? identity_q :
      place < 2 || asked_slot == latest_slot ? latest[8*place+:8] :
      logged_q;

  /* verilator lint_off UNUSEDSIGNAL */
  wire [31:0] last_item_byte = hello ? 0 : ItemBytes - 1;
  wire [31:0] last_result_byte = hello ? HelloBytes - 1 : ResultBytes - 1;
  /* verilator lint_on UNUSEDSIGNAL */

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
    .known_i           (hello || command == Memory),
    .last_item_byte_i  (last_item_byte[IndexBits-1:0]),
    .last_result_byte_i(last_result_byte[IndexBits-1:0]),
    .item_o            (item),
    .start_o           (start),
    .done_i            (done || (start && !run)),
    .index_o           (index),
    .result_byte_i     (result_byte)
  );

endmodule

`default_nettype wire
