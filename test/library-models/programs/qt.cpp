#include <QByteArray>
#include <QList>
#include <QString>
#include <QVarLengthArray>
#include <QVector>

int local_vector_grows() {
    QVector<int> v{1};
    int& first = v[0];
    v.append(2);
    return first;  // error invalidated-reference
}

int given_vector_grows(QVector<int>& v) {
    int& first = v.first();
    v << 2;
    return first;  // warning invalidated-reference
}

int room_reserved() {
    QVector<int> v;
    v.reserve(4);
    v.append(1);
    int& first = v[0];
    v.append(2);
    return first;
}

int copy_keeps_the_contents(QVector<int>& v) {
    const int& first = v.at(0);
    const QVector<int> copy = v;
    v.append(2);
    return first;
}

struct Large {
    long a, b, c;
};

long large_elements_stay(QList<Large>& l) {
    Large& first = l.first();
    l.append(Large{});
    return first.a;
}

void list_grows_while_walked(QList<Large>& l) {
    for (const Large& each : l)  // warning invalidated-reference
        l.append(Large{each.b, 0, 0});
}

char bytes_grow() {
    QByteArray bytes("a");
    const char* data = bytes.constData();
    bytes += "more";
    return *data;  // error invalidated-reference
}

char bytes_of_temporary(const QString& text) {
    const char* data = text.toUtf8().constData();
    return *data;  // error dangling-temporary
}

int inline_room() {
    QVarLengthArray<int> v;
    v.append(1);
    int& first = v[0];
    v.append(2);
    return first;
}
