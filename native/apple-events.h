// The part of the Apple Event Manager that we call, declared here so that the build needs no macOS SDK.
#pragma once

#include <cstddef>
#include <cstdint>

constexpr uint32_t FourCharCode(const char* code) {
  return uint32_t(code[0]) << 24 | uint32_t(code[1]) << 16 | uint32_t(code[2]) << 8 | uint32_t(code[3]);
}

#pragma pack(push, 2)
struct AEDesc {
  uint32_t descriptorType;
  void* dataHandle;
};
#pragma pack(pop)
static_assert(sizeof(AEDesc) == 12 && offsetof(AEDesc, dataHandle) == 4, "CoreServices packs AEDesc to 2 bytes");

struct ProcessSerialNumber {
  uint32_t high;
  uint32_t low;
};

constexpr uint32_t typeNull = FourCharCode("null");
constexpr uint32_t typeProcessSerialNumber = FourCharCode("psn ");
constexpr uint32_t kCoreEventClass = FourCharCode("aevt");
constexpr uint32_t kSystemProcess = 1;
constexpr int16_t kAutoGenerateReturnID = -1;
constexpr int32_t kAnyTransactionID = 0;
constexpr int32_t kAENoReply = 1;

extern "C" {
int16_t AECreateDesc(uint32_t type, const void* data, long size, AEDesc* result);
int16_t AECreateAppleEvent(uint32_t eventClass, uint32_t eventID, const AEDesc* target, int16_t returnID,
                           int32_t transactionID, AEDesc* result);
int32_t AESendMessage(const AEDesc* event, AEDesc* reply, int32_t mode, long timeoutInTicks);
int16_t AEDisposeDesc(AEDesc* descriptor);
}
